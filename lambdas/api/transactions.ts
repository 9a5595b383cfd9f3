import { IdParams, pageOf } from '../../schemas/api/common.ts';
import { TransactionsQuery, TransactionView } from '../../schemas/api/transactions.ts';
import type { Transaction } from '../../schemas/items/transaction.ts';
import type { Range } from '../aws/query.ts';
import type { Core } from '../core/context.ts';
import { foldTransaction } from '../core/transactions/summary.ts';
import { getTransaction, transactionLists, transactions } from '../core/transactions/transactions.ts';
import { forbidden, isStaff } from './access.ts';
import { listPage, toPage } from './pages.ts';
import { route } from './route.ts';
import { toTransactionView } from './transaction-view.ts';

export async function ownerOfTransaction(core: Core, { id }: { id: string }): Promise<string | undefined> {
  return (await getTransaction(core, id)).userId;
}

/** The narrowest list that holds all the matches. Nearly every transaction is COMPLETED, and few are anything else. */
function rangeOf({ user_id, charger_id, station_id, status, from, to }: TransactionsQuery): Range {
  if (user_id) return { ...transactionLists.ofUser(user_id), from, to };
  if (charger_id) return { ...transactionLists.ofCharger(charger_id), from, to };
  if (station_id && (status ?? 'COMPLETED') === 'COMPLETED')
    return { ...transactionLists.ofStation(station_id), from, to };
  return { ...(status ? transactionLists.withStatus(status) : transactionLists.all()), from, to };
}

function matches(query: TransactionsQuery, { userId, chargerId, stationId, status }: Transaction): boolean {
  const pairs = [
    [query.user_id, userId],
    [query.charger_id, chargerId],
    [query.station_id, stationId],
    [query.status, status],
  ];
  return pairs.every(([wanted, actual]) => wanted === undefined || wanted === actual);
}

export const transactionRoutes = [
  route({
    id: 'listTransactions',
    method: 'get',
    path: '/transactions',
    summary: 'Transactions, the latest start first. A driver gets only their own',
    access: 'signed-in',
    query: TransactionsQuery,
    response: pageOf(TransactionView),
    async handle({ core, caller, query: asked }) {
      if (!isStaff(caller) && (asked.user_id ?? caller.id) !== caller.id)
        throw forbidden('You may list only your own transactions');
      const query = isStaff(caller) ? asked : { ...asked, user_id: caller.id };
      const page = await listPage(core, transactions, rangeOf(query), query, (each) => matches(query, each));
      return toPage(page, (transaction) => toTransactionView(core, transaction));
    },
  }),
  route({
    id: 'getTransaction',
    method: 'get',
    path: '/transactions/{id}',
    summary: 'A transaction',
    access: 'owner',
    params: IdParams,
    response: TransactionView,
    ownerOf: ownerOfTransaction,
    handle: async ({ core, params }) => toTransactionView(core, await getTransaction(core, params.id), foldTransaction),
  }),
];
