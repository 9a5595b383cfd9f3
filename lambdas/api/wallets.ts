import Big from 'big.js';
import { IdParams, PageQuery, pageOf } from '../../schemas/api/common.ts';
import { EntryView, NewAdjustment, WalletView } from '../../schemas/api/wallets.ts';
import type { LedgerEntry } from '../../schemas/items/wallet.ts';
import { toMoney } from '../core/wallets/money.ts';
import { adjustWallet, getWallet, ledger, ledgerOf } from '../core/wallets/wallets.ts';
import { listPage, toPage } from './pages.ts';
import { route } from './route.ts';

function toEntryView({ id, kind, amount, balanceAfter, transactionId, reason, at }: LedgerEntry): EntryView {
  return {
    id,
    type: kind,
    amount,
    balance_after: balanceAfter,
    transaction_id: transactionId ?? null,
    reason: reason ?? null,
    at,
  };
}

export const walletRoutes = [
  route({
    id: 'getWallet',
    method: 'get',
    path: '/users/{id}/wallet',
    summary: "A user's balance",
    access: 'owner',
    params: IdParams,
    response: WalletView,
    ownerOf: (_core, { id }) => id,
    async handle({ core, params }) {
      const { balance, creditLimit } = await getWallet(core, params.id);
      return { balance: toMoney(core, balance), credit_limit: toMoney(core, creditLimit), currency: core.currency };
    },
  }),
  route({
    id: 'listWalletEntries',
    method: 'get',
    path: '/users/{id}/wallet/entries',
    summary: "A wallet's ledger",
    access: 'owner',
    params: IdParams,
    query: PageQuery,
    response: pageOf(EntryView),
    ownerOf: (_core, { id }) => id,
    async handle({ core, params, query }) {
      await getWallet(core, params.id);
      return toPage(await listPage(core, ledger, ledgerOf(params.id), query), toEntryView);
    },
  }),
  route({
    id: 'adjustWallet',
    method: 'post',
    path: '/users/{id}/wallet/adjustments',
    summary: 'Add money to a wallet, or take some with a negative amount',
    access: 'admin',
    params: IdParams,
    body: NewAdjustment,
    status: 201,
    response: EntryView,
    handle: async ({ core, params, body }) =>
      toEntryView(await adjustWallet(core, params.id, Big(body.amount), body.reason)),
  }),
];
