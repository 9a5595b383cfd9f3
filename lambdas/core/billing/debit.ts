import Big from 'big.js';
import type { Transaction } from '../../../schemas/items/transaction.ts';
import type { Write } from '../../aws/writes.ts';
import type { Core } from '../context.ts';
import { canPay, getWallet, postEntry } from '../wallets/wallets.ts';

type Debit = Transaction['debited'];

/**
 * The ledger writes that take a transaction from what has been debited for it to what should be, or `unaffordable`.
 * Entries are never rewritten: the difference is a new one.
 */
export async function debitWrites(
  core: Core,
  transaction: Transaction,
  owed: Debit,
): Promise<Write[] | 'unaffordable'> {
  const { id: transactionId, debited } = transaction;
  const writes: Write[] = [];
  for (const userId of new Set([debited?.userId, owed?.userId].filter((each) => each !== undefined))) {
    const shareOf = (debit: Debit) => Big(debit?.userId === userId ? debit.amount : 0);
    const amount = shareOf(debited).minus(shareOf(owed));
    if (amount.eq(0)) continue;
    const wallet = await getWallet(core, userId);
    if (!canPay(wallet, amount)) return 'unaffordable';
    const kind = debited?.userId === userId ? 'CORRECTION' : 'CHARGE_DEDUCT';
    writes.push(...postEntry(core, wallet, { kind, amount, transactionId }).writes);
  }
  return writes;
}
