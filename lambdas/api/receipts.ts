import { ReceiptView } from '../../schemas/api/billing.ts';
import { IdParams } from '../../schemas/api/common.ts';
import type { Transaction } from '../../schemas/items/transaction.ts';
import type { Core } from '../core/context.ts';
import { Refused } from '../core/errors.ts';
import { stations } from '../core/stations/stations.ts';
import { getTariff } from '../core/tariffs/tariffs.ts';
import { foldTransaction } from '../core/transactions/summary.ts';
import { getTransaction } from '../core/transactions/transactions.ts';
import { users } from '../core/users/users.ts';
import { route } from './route.ts';
import { toSignatureView } from './signed-readings.ts';
import { toBillView, toTariffView } from './tariff-views.ts';
import { ownerOfTransaction } from './transactions.ts';

async function toReceipt(core: Core, transaction: Transaction): Promise<ReceiptView> {
  const { id, status, amount, userId, stationId, tariffId, bill } = transaction;
  if (amount === undefined || (status !== 'COMPLETED' && status !== 'BILLING_FAILED'))
    throw new Refused('not-billed', `Transaction ${id} is ${status}, and has no bill`);
  const [user, station, tariff, { curve }] = await Promise.all([
    userId ? core.table.get(users, { id: userId }) : undefined,
    core.table.get(stations, { id: stationId }),
    tariffId ? getTariff(core, tariffId) : undefined,
    foldTransaction(core, transaction),
  ]);
  return {
    transaction_id: id,
    paid: status === 'COMPLETED',
    user: user ? { id: user.id, name: user.name, email: user.email } : null,
    station: station ? { id: station.id, name: station.name, address: station.address } : null,
    charger_id: transaction.chargerId,
    connector_id: transaction.connectorId ?? null,
    started_at: transaction.startedAt ?? null,
    stopped_at: transaction.stoppedAt ?? null,
    time_zone: bill?.timeZone ?? station?.timeZone ?? 'UTC',
    energy_wh: transaction.energyWh ?? '0',
    meter: {
      start_register_wh: transaction.startRegisterWh ?? null,
      end_register_wh: transaction.endRegisterWh ?? null,
      readings: curve.map(({ at, energyWh }) => ({ at, energy_wh: energyWh.toFixed() })),
    },
    flags: transaction.flags,
    signature: await toSignatureView(core, transaction),
    tariff: tariff ? toTariffView(core, tariff) : null,
    // One that nobody pays for has no bill, and an amount of zero.
    ...toBillView(core, bill ?? { lines: [], net: amount, tax: amount, total: amount }),
    entry_ids: transaction.entryIds ?? [],
  };
}

export const receiptRoute = route({
  id: 'getReceipt',
  method: 'get',
  path: '/transactions/{id}/receipt',
  summary: "A billed transaction's lines, tax, tariff and meter readings",
  access: 'owner',
  params: IdParams,
  response: ReceiptView,
  ownerOf: ownerOfTransaction,
  handle: async ({ core, params }) => toReceipt(core, await getTransaction(core, params.id)),
});
