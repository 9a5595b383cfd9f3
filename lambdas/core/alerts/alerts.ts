import type { Alert } from '../../../schemas/items/alert.ts';
import { collection } from '../../aws/collection.ts';
import { retryOnConflict } from '../../aws/conflict.ts';
import { digestOf } from '../../aws/digest.ts';
import type { Core } from '../context.ts';

export const alerts = collection<Alert, { id: string }>({
  type: 'alert',
  key: ({ id }) => ({ pk: `alert#${id}`, sk: 'alert' }),
  lists: ({ raisedAt, clearedAt, chargerId }) => ({
    list1: ['alerts', raisedAt],
    list2: clearedAt ? undefined : ['alerts#open', raisedAt],
    list3: chargerId ? [`alerts#charger#${chargerId}`, raisedAt] : undefined,
  }),
});

type Topic = Pick<Alert, 'kind' | 'subject'>;

const idOf = ({ kind, subject }: Topic): string => digestOf([kind, subject]);

/** Raising one that is open changes nothing. */
export function raiseAlert(
  { table, clock }: Core,
  alert: Omit<Alert, 'type' | 'id' | 'raisedAt' | 'clearedAt'>,
): Promise<void> {
  const id = idOf(alert);
  return retryOnConflict(async () => {
    const before = await table.get(alerts, { id });
    if (!before || before.clearedAt)
      await table.write(alerts.replace(before, { ...alert, type: 'alert', id, raisedAt: clock() }));
  });
}

export function clearAlert({ table, clock }: Core, topic: Topic): Promise<void> {
  return retryOnConflict(async () => {
    const before = await table.get(alerts, { id: idOf(topic) });
    if (before && !before.clearedAt) await table.write(alerts.replace(before, { ...before, clearedAt: clock() }));
  });
}
