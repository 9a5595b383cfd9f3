import { transactionDriver } from '../core/billing/drive-transaction.ts';
import { core } from './wiring/core.ts';
import { worker } from './wiring/worker.ts';

export const handler = worker(core, [transactionDriver]);
