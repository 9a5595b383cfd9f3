import type { Tariff } from '../../../schemas/items/tariff.ts';
import type { Transaction } from '../../../schemas/items/transaction.ts';
import type { Instant } from '../../../schemas/values.ts';
import { collection } from '../../aws/collection.ts';
import type { Core } from '../context.ts';
import { newId } from '../ids.ts';
import { listedAt } from '../transactions/transactions.ts';

const ALWAYS = '0001-01-01T00:00:00.000Z';

export const tariffs = collection<Tariff, Pick<Tariff, 'scope' | 'validFrom' | 'id'>>({
  type: 'tariff',
  key: ({ scope, validFrom, id }) => ({ pk: `tariffs#${scope}`, sk: `${validFrom}#${id}` }),
  lists: ({ id }) => ({ list1: ['tariffs', id] }),
});

export function scopeOf({ chargerId, stationId }: { chargerId?: string; stationId?: string }): string {
  if (chargerId !== undefined) return `charger#${chargerId}`;
  return stationId === undefined ? 'global' : `station#${stationId}`;
}

async function versionAt({ table }: Core, scope: string, at: Instant): Promise<Tariff | undefined> {
  const range = { partition: `tariffs#${scope}`, to: `${at}#~`, descending: true };
  return (await table.page(tariffs, range, { limit: 1 })).items[0];
}

/** With no `validFrom`, a scope's first version covers all earlier times and a later one starts now. */
export async function createTariff(
  core: Core,
  fields: Pick<Tariff, 'scope' | 'ratePerKwh'> & { validFrom?: Instant },
): Promise<Tariff> {
  const createdAt = core.clock();
  const validFrom = fields.validFrom ?? ((await versionAt(core, fields.scope, '9999')) ? createdAt : ALWAYS);
  const tariff: Tariff = { ...fields, type: 'tariff', id: newId(createdAt), validFrom, createdAt };
  await core.table.write(tariffs.create(tariff));
  return tariff;
}

/** The most specific tariff in force at the start: the charger's, then the station's, then the global one. */
export async function tariffFor(core: Core, transaction: Transaction): Promise<Tariff | undefined> {
  const { chargerId, stationId } = transaction;
  for (const scope of [{ chargerId }, { stationId }, {}].map(scopeOf)) {
    const tariff = await versionAt(core, scope, listedAt(transaction));
    if (tariff) return tariff;
  }
  return undefined;
}
