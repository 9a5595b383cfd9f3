import type { CostMute, CostWatch } from '../../../schemas/items/bill.ts';
import type { Settings } from '../../../schemas/items/settings.ts';
import type { Instant } from '../../../schemas/values.ts';
import { collection } from '../../aws/collection.ts';
import { retryOnConflict } from '../../aws/conflict.ts';
import type { Core } from '../context.ts';
import { msBetween, SECOND_MS } from '../time/instants.ts';

export const costWatches = collection<CostWatch, { transactionId: string }>({
  type: 'cost-watch',
  key: ({ transactionId }) => ({ pk: `transaction#${transactionId}`, sk: 'cost-watch' }),
});

export const costMutes = collection<CostMute, { chargerId: string }>({
  type: 'cost-mute',
  key: ({ chargerId }) => ({ pk: `charger#${chargerId}`, sk: 'cost-mute' }),
});

/** By the readings' own clock, so that no timer runs, and a charger that sends nothing costs nothing. */
export function isUpdateDue(watch: CostWatch | undefined, readAt: Instant, { costUpdateIntervalS }: Settings): boolean {
  if (!costUpdateIntervalS || watch?.isMuted) return false;
  return !watch?.toldAt || msBetween(watch.toldAt, readAt) >= costUpdateIntervalS * SECOND_MS;
}

/** Has the transaction's cost looked at. A look that is under way loses its write, and so looks again. */
export function wakeWatch(
  { table, clock }: Core,
  transactionId: string,
  news: Pick<CostWatch, 'hasLimit'> = {},
): Promise<void> {
  return retryOnConflict(async () => {
    const before = await table.get(costWatches, { transactionId });
    await table.write(
      costWatches.replace(before, { ...before, ...news, type: 'cost-watch', transactionId, dueAt: clock() }),
    );
  });
}
