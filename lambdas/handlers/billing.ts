import { walletDriver } from '../core/billing/collect-debts.ts';
import { transactionDriver } from '../core/billing/drive-transaction.ts';
import { costWatchDriver } from '../core/billing/watch-cost.ts';
import { core } from './wiring/core.ts';
import { worker } from './wiring/worker.ts';

export const handler = worker(core, [transactionDriver, walletDriver, costWatchDriver]);
