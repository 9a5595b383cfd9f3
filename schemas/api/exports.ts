import * as z from 'zod';
import { Selection } from '../items/export.ts';
import { TransactionStatus } from '../items/transaction.ts';
import { Id, Time, TimeInput } from './common.ts';

const common = {
  user_id: Id.optional().describe('A driver may name only themselves, and does by default.'),
  from: TimeInput.optional().describe('At or after.'),
  to: TimeInput.optional().describe('Before.'),
};

export const NewExport = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('ledger'), ...common }),
  z.strictObject({
    kind: z.literal('transactions'),
    ...common,
    charger_id: Id.optional(),
    station_id: Id.optional(),
    status: TransactionStatus.optional(),
  }),
]);
export type NewExport = z.infer<typeof NewExport>;

export const ExportView = z
  .object({
    id: z.string(),
    kind: Selection.shape.kind,
    status: z.enum(['RUNNING', 'READY']),
    rows: z.int().describe('So far.'),
    download_url: z.string().nullable().describe('Works for 15 minutes; each request gives a new one.'),
    created_at: Time,
    expires_at: Time.nullable(),
  })
  .meta({ id: 'Export' });
export type ExportView = z.infer<typeof ExportView>;
