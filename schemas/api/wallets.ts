import * as z from 'zod';
import { EntryKind } from '../items/wallet.ts';
import { Decimal } from '../values.ts';
import { DecimalInput, Time } from './common.ts';

export const WalletView = z
  .object({ balance: Decimal, credit_limit: Decimal, currency: z.string() })
  .meta({ id: 'Wallet' });
export type WalletView = z.infer<typeof WalletView>;

export const EntryView = z
  .object({
    id: z.string(),
    type: EntryKind,
    amount: Decimal.describe('Negative when money left the wallet.'),
    balance_after: Decimal,
    transaction_id: z.string().nullable(),
    reason: z.string().nullable(),
    at: Time,
  })
  .meta({ id: 'LedgerEntry' });
export type EntryView = z.infer<typeof EntryView>;

export const NewAdjustment = z.strictObject({ amount: DecimalInput, reason: z.string().trim().min(1).max(500) });
