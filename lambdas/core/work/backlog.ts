import { DUE_INDEX, DUE_SHARDS, indexKeysOf } from '../../../schemas/storage.ts';
import type { Instant } from '../../../schemas/values.ts';
import type { Core } from '../context.ts';
import { msBetween, SECOND_MS } from '../time/instants.ts';
import { transactionLists, transactions } from '../transactions/transactions.ts';

/** The list is in order of start, so the first to stop is only likely to be among these. */
const LOOKED_AT = 25;

function oldestAgeS({ clock }: Core, instants: Instant[]): number {
  const now = clock();
  return Math.max(0, ...instants.map((since) => Math.floor(msBetween(since, now) / SECOND_MS)));
}

/** How long a stopped transaction has waited to be settled. One that is held, or unpaid, waits for a person. */
export async function unbilledAgeS(core: Core): Promise<number> {
  const { items } = await core.table.page(transactions, transactionLists.withStatus('STOPPED'), { limit: LOOKED_AT });
  const stops = items
    .filter(({ status }) => status === 'STOPPED')
    // A charger's clock may put a stop before we first heard of the transaction, or in the future.
    .map(({ createdAt, stoppedAt = createdAt }) =>
      createdAt < stoppedAt && stoppedAt < core.clock() ? stoppedAt : createdAt,
    );
  return oldestAgeS(core, stops);
}

/** How long ago the most overdue work of any kind fell due. */
export async function overdueAgeS(core: Core): Promise<number> {
  const pages = await Promise.all(
    Array.from({ length: DUE_SHARDS }, (_, shard) =>
      core.table.pageOfRows({ index: DUE_INDEX, partition: `due#${shard}` }, { limit: 1 }),
    ),
  );
  const dueTimes = pages.flatMap(({ items }) => items.map((row) => String(row[indexKeysOf(DUE_INDEX).sort])));
  return oldestAgeS(core, dueTimes);
}
