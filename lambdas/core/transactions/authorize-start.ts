import type { Verdict } from '../../../schemas/items/tag.ts';
import type { Transaction } from '../../../schemas/items/transaction.ts';
import type { Write } from '../../aws/writes.ts';
import { withFundsChecked } from '../billing/funds.ts';
import { connectors, isReportedFree } from '../chargers/connectors.ts';
import type { Core } from '../context.ts';
import { checkTag, type Token } from '../tags/check-tag.ts';
import { tagUses } from '../tags/tags.ts';
import { transactions } from './transactions.ts';

type Place = Pick<Transaction, 'chargerId' | 'connectorId'>;

/** A transaction whose stop was lost must not lock its driver out, once the charger has said that the connector is free. */
async function isChargingElsewhere({ table }: Core, transactionId: string, here: Place): Promise<boolean> {
  const other = await table.get(transactions, { id: transactionId });
  if (other?.status !== 'RUNNING') return false;
  const { chargerId, connectorId } = other;
  if (chargerId === here.chargerId && connectorId === here.connectorId) return false;
  return (
    connectorId === undefined ||
    !isReportedFree(await table.get(connectors, { chargerId, connectorId }), other.createdAt)
  );
}

export async function isTagInUse(core: Core, idTag: string, here: Place): Promise<boolean> {
  const use = await core.table.get(tagUses, { idTag });
  return use !== undefined && isChargingElsewhere(core, use.transactionId, here);
}

/** Checks a tag for a transaction, with the write that makes a second start on it ConcurrentTx. */
export async function authorizeStart(
  core: Core,
  token: Token,
  transaction: Transaction,
): Promise<{ verdict: Verdict; writes: Write[] }> {
  const verdict = await checkTag(core, token);
  if (verdict.status !== 'Accepted' || !verdict.userId) return { verdict, writes: [] };
  const { idTag } = verdict;
  const use = await core.table.get(tagUses, { idTag });
  if (use?.transactionId === transaction.id) return { verdict, writes: [] };
  if (use && (await isChargingElsewhere(core, use.transactionId, transaction))) {
    return { verdict: { ...verdict, status: 'ConcurrentTx' }, writes: [] };
  }
  const funded = await withFundsChecked(core, verdict);
  if (funded.lacksFunds) return { verdict: funded, writes: [] };
  return { verdict, writes: [tagUses.replace(use, { type: 'tag-use', idTag, transactionId: transaction.id })] };
}
