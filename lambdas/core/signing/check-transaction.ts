import type { AwaitingKey, MeterKey, RecordClaim } from '../../../schemas/items/signing.ts';
import type { Hold, Transaction } from '../../../schemas/items/transaction.ts';
import { collection, type Stored } from '../../aws/collection.ts';
import { Conflict } from '../../aws/conflict.ts';
import type { Core } from '../context.ts';
import { stations } from '../stations/stations.ts';
import type { Folded } from '../transactions/fold.ts';
import { type Judgement, judge } from './judge.ts';
import { meterKeysOf } from './meter-keys.ts';
import { isBegin, isEnd } from './signed-energy.ts';
import { distinct, type SignedValue, signedValuesIn } from './unwrap.ts';

export const awaitingKeyIn = (chargerId: string) => ({ partition: `awaiting-key#${chargerId}` });

export const awaitingKey = collection<AwaitingKey, { chargerId: string; transactionId: string }>({
  type: 'awaiting-key',
  key: ({ chargerId, transactionId }) => ({ pk: awaitingKeyIn(chargerId).partition, sk: transactionId }),
});

export const recordClaims = collection<RecordClaim, { id: string }>({
  type: 'record-claim',
  key: ({ id }) => ({ pk: `signed-record#${id}`, sk: 'claim' }),
});

/** The first transaction to bring a begin or an end keeps it, on whichever charger. */
async function claimRecords({ table }: Core, transactionId: string, values: SignedValue[]): Promise<Hold[]> {
  const ids = distinct(values).flatMap(({ id, record }) =>
    record?.readings.some((each) => isBegin(each) || isEnd(each)) ? [{ id }] : [],
  );
  const claims = await table.getMany(recordClaims, ids);
  const rival = claims.find((claim) => claim.transactionId !== transactionId);
  if (rival)
    return [
      {
        reason: 'record-reused',
        detail: `A signed record was already used for transaction ${rival.transactionId}`,
        proposedEnergyWh: '0',
      },
    ];
  const unclaimed = ids.filter(({ id }) => !claims.some((claim) => claim.id === id));
  await table.write(...unclaimed.map(({ id }) => recordClaims.create({ type: 'record-claim', id, transactionId })));
  return [];
}

/** A key trusted between our reading the keys and this note would miss the note, so the keys are read once more. */
async function awaitKey(
  core: Core,
  { id: transactionId, chargerId }: Transaction,
  keysRead: Stored<MeterKey>[],
): Promise<void> {
  await core.table.write(awaitingKey.put({ type: 'awaiting-key', chargerId, transactionId }));
  const decisionsIn = (keys: MeterKey[]) => keys.flatMap(({ decidedAt }) => decidedAt ?? []).join();
  if (decisionsIn(await meterKeysOf(core, chargerId)) !== decisionsIn(keysRead))
    throw new Conflict("The charger's keys have changed");
}

/** Judges a finished transaction's signed values. Safe to repeat. */
export async function checkSignatures(core: Core, transaction: Transaction, folded: Folded): Promise<Judgement> {
  const values = signedValuesIn(folded.facts);
  const station = await core.table.get(stations, { id: transaction.stationId });
  const keys = values.length ? await meterKeysOf(core, transaction.chargerId) : [];
  const verifiedWith = transaction.signature?.publicKey;
  const judgement = judge({
    values,
    connectorId: transaction.connectorId,
    keys: verifiedWith ? [{ publicKey: verifiedWith, status: 'TRUSTED' }, ...keys] : keys,
    // Turning the setting on does not reach back to bills that were made without it.
    isRequired: Boolean(station?.requireSignatures) && transaction.debited === undefined,
    plainEnergyWh: folded.flags.includes('estimated') ? undefined : folded.energyWh,
  });
  if (judgement.signature.verdict === 'VALID' && judgement.energyWh) {
    return { ...judgement, holds: [...(await claimRecords(core, transaction.id, values)), ...judgement.holds] };
  }
  if (!judgement.signature.publicKey && values.some(({ record }) => record)) await awaitKey(core, transaction, keys);
  return judgement;
}
