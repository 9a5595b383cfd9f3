import Big from 'big.js';
import type { Transaction } from '../../../schemas/items/transaction.ts';
import type { Stored } from '../../aws/collection.ts';
import type { Core } from '../context.ts';
import { tariffFor } from '../tariffs/tariffs.ts';
import { MINUTE_MS, plusMs } from '../time/instants.ts';
import type { Folded } from '../transactions/fold.ts';
import { summarise } from '../transactions/summary.ts';
import { transactions } from '../transactions/transactions.ts';
import { toMoney } from '../wallets/money.ts';
import { assess } from './assess.ts';
import { debitWrites } from './debit.ts';

const RETRY_MS = 30 * MINUTE_MS;

/** The transaction as it should stand if its bill is paid. */
async function decide(core: Core, before: Transaction, folded: Folded): Promise<Transaction> {
  const summary = { ...summarise(before, folded), amount: undefined, holds: undefined, dueAt: undefined };
  if (before.review?.decision === 'cancel') return { ...summary, status: 'CANCELLED' };
  const { energyWh, holds } = assess(summary, folded);
  const measured = { ...summary, energyWh: energyWh.toFixed() };
  if (holds.length) return { ...measured, status: 'HELD', holds };

  const wasTurnedAway = energyWh.eq(0) && folded.verdict?.status !== 'Accepted';
  if (!measured.userId || wasTurnedAway) return { ...measured, status: 'COMPLETED', amount: toMoney(core, Big(0)) };
  const tariff = await tariffFor(core, measured);
  if (!tariff)
    return {
      ...measured,
      status: 'HELD',
      holds: [{ reason: 'no-tariff', detail: 'No tariff was in force at the start' }],
    };
  const amount = toMoney(core, energyWh.times(tariff.ratePerKwh).times('0.001'));
  return { ...measured, status: 'COMPLETED', tariffId: tariff.id, amount };
}

/** Stores a transaction together with the ledger entries and balances that make its wallet agree with it. */
export async function commitWithLedger(core: Core, before: Stored<Transaction>, decided: Transaction): Promise<void> {
  const { status, userId, amount } = decided;
  const owed = status === 'COMPLETED' && userId && amount ? { userId, amount } : undefined;
  const ledger = await debitWrites(core, before, owed);
  if (ledger === 'unaffordable') {
    const failed: Transaction = { ...decided, status: 'BILLING_FAILED', dueAt: plusMs(core.clock(), RETRY_MS) };
    return core.table.write(transactions.replace(before, failed));
  }
  // After a refund the marker stays, at zero, so that a later debit reads as the correction that it is.
  const debited = owed ?? (before.debited && { ...before.debited, amount: '0' });
  await core.table.write(transactions.replace(before, { ...decided, debited }), ...ledger);
}

/** Safe to run any number of times: it moves only the difference between what is owed and what has been taken. */
export async function settle(core: Core, before: Stored<Transaction>, folded: Folded): Promise<void> {
  await commitWithLedger(core, before, await decide(core, before, folded));
}
