import type { JournalEntry } from '../../../schemas/items/journal.ts';
import type { Instant } from '../../../schemas/values.ts';
import { collection } from '../../aws/collection.ts';
import { newId } from '../ids.ts';

export const journalOf = (chargerId: string) => ({ partition: `journal#${chargerId}` });

export const journal = collection<JournalEntry, { chargerId: string; id: string }>({
  type: 'journal',
  key: ({ chargerId, id }) => ({ pk: journalOf(chargerId).partition, sk: id }),
  json: ['answer', 'deviations'],
});

export function newEntry(at: Instant, fields: Omit<JournalEntry, 'type' | 'id' | 'ttl'>): JournalEntry {
  return {
    ...fields,
    type: 'journal',
    id: newId(at),
    deviations: fields.deviations?.length ? fields.deviations : undefined,
  };
}
