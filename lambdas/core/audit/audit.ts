import type { AuditRecord } from '../../../schemas/items/audit.ts';
import { collection } from '../../aws/collection.ts';
import type { Put } from '../../aws/writes.ts';
import type { Core } from '../context.ts';
import { newId } from '../ids.ts';

export const auditRecords = collection<AuditRecord, { id: string }>({
  type: 'audit',
  key: ({ id }) => ({ pk: `audit#${id}`, sk: 'audit' }),
  lists: ({ id, actorId, target }) => ({
    list1: ['audit', id],
    list2: [`audit#actor#${actorId}`, id],
    list3: [`audit#target#${target}`, id],
  }),
  json: ['details'],
});

export function auditWrite({ clock }: Core, record: Omit<AuditRecord, 'type' | 'id' | 'at'>): Put {
  const at = clock();
  return auditRecords.put({ ...record, type: 'audit', id: newId(at), at });
}
