import * as z from 'zod';
import { CutOffReason } from '../items/bill.ts';
import { Decimal } from '../values.ts';
import { Time, UnsignedDecimalInput } from './common.ts';
import { SignatureView } from './signing.ts';
import { BillView, TariffView } from './tariffs.ts';

const PositiveInput = UnsignedDecimalInput.refine((text) => /[1-9]/.test(text), 'must be above zero');

export const LimitInput = z.strictObject({
  energy_wh: PositiveInput.nullish(),
  amount: PositiveInput.nullish().describe('Including tax.'),
});
export type LimitInput = z.infer<typeof LimitInput>;

/** What billing adds to the view of a transaction. */
export const TransactionBilling = z.object({
  net: Decimal.nullable(),
  tax: Decimal.nullable(),
  cost_so_far: Decimal.nullable().describe('Including tax, until it is billed.'),
  limit: z.object({ energy_wh: Decimal.nullable(), amount: Decimal.nullable() }).nullable(),
  cut_off: z.object({ reason: CutOffReason, at: Time }).nullable().describe('Why Kilowire asked the charger to stop.'),
  unpaid: z
    .object({ amount: Decimal, since: Time, attempts: z.int(), next_attempt_at: Time.nullable(), overdue: z.boolean() })
    .nullable(),
  override: z
    .object({ type: z.enum(['ADJUSTMENT', 'WRITE_OFF']), note: z.string().nullable(), by: z.string(), at: Time })
    .nullable()
    .describe("Set when the amount is an operator's."),
});
export type TransactionBilling = z.infer<typeof TransactionBilling>;

export const BillAdjustment = z.strictObject({
  amount: UnsignedDecimalInput.describe('The new total, including tax.'),
  note: z.string().trim().max(1000).optional(),
});

export const ReceiptView = BillView.extend({
  transaction_id: z.string(),
  paid: z.boolean(),
  signature: SignatureView,
  user: z.object({ id: z.string(), name: z.string(), email: z.string() }).nullable(),
  station: z.object({ id: z.string(), name: z.string(), address: z.string() }).nullable(),
  charger_id: z.string(),
  connector_id: z.int().nullable(),
  started_at: Time.nullable(),
  stopped_at: Time.nullable(),
  time_zone: z.string(),
  energy_wh: Decimal.describe('As billed.'),
  meter: z.object({
    start_register_wh: Decimal.nullable(),
    end_register_wh: Decimal.nullable(),
    readings: z.array(z.object({ at: Time, energy_wh: Decimal.describe('Since the start.') })),
  }),
  flags: z.array(z.string()),
  tariff: TariffView.nullable(),
  entry_ids: z.array(z.string()).describe('The ledger entries that moved its money.'),
}).meta({ id: 'Receipt' });
export type ReceiptView = z.infer<typeof ReceiptView>;
