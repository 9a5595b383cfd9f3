import * as z from 'zod';
import { ConnectorId, ConnectorSettings, ConnectorView, StatusView } from '../../schemas/api/chargers.ts';
import { IdParams, PageQuery, pageOf } from '../../schemas/api/common.ts';
import type { Connector, StatusReport } from '../../schemas/items/connector.ts';
import { retryOnConflict } from '../aws/conflict.ts';
import { getCharger } from '../core/chargers/chargers.ts';
import { connectors, statusChanges, statusHistoryOf } from '../core/chargers/connectors.ts';
import { listPage, toPage } from './pages.ts';
import { route } from './route.ts';

export function toStatusView(connectorId: number, report: StatusReport | undefined): StatusView {
  return {
    connector_id: connectorId,
    status: report?.status ?? 'Unknown',
    error_code: report?.errorCode ?? null,
    vendor_error_code: report?.vendorErrorCode ?? null,
    info: report?.info ?? null,
    status_at: report?.receivedAt ?? null,
    reported_at: report?.reportedAt ?? null,
  };
}

export function toConnectorView({ connectorId, latest, plugType, ratedPowerW }: Connector): ConnectorView {
  return {
    ...toStatusView(connectorId, latest),
    type: plugType ?? null,
    max_power_kw: ratedPowerW ? ratedPowerW / 1000 : null,
  };
}

export const connectorRoutes = [
  route({
    id: 'setConnector',
    method: 'put',
    path: '/chargers/{id}/connectors/{connector_id}',
    summary: "Set a connector's type and rated power",
    access: 'admin',
    params: IdParams.extend({ connector_id: z.coerce.number().pipe(ConnectorId) }),
    body: ConnectorSettings,
    response: ConnectorView,
    async handle({ core, params, body }) {
      const id = { chargerId: (await getCharger(core, params.id)).id, connectorId: params.connector_id };
      const settings = {
        plugType: body.type ?? undefined,
        ratedPowerW: body.max_power_kw ? Math.round(body.max_power_kw * 1000) : undefined,
      };
      return retryOnConflict(async () => {
        const before = await core.table.get(connectors, id);
        const after: Connector = { ...before, type: 'connector', ...id, ...settings };
        await core.table.write(connectors.replace(before, after));
        return toConnectorView(after);
      });
    },
  }),
  route({
    id: 'listStatuses',
    method: 'get',
    path: '/chargers/{id}/statuses',
    summary: "The history of a charger's statuses",
    access: 'staff',
    params: IdParams,
    query: PageQuery,
    response: pageOf(StatusView),
    async handle({ core, params, query }) {
      await getCharger(core, params.id);
      return toPage(await listPage(core, statusChanges, statusHistoryOf(params.id), query), (change) =>
        toStatusView(change.connectorId, change),
      );
    },
  }),
];
