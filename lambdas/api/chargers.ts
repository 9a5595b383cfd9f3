import { ChargerView, NewCharger, RegisteredCharger } from '../../schemas/api/chargers.ts';
import { IdParams } from '../../schemas/api/common.ts';
import type { Charger } from '../../schemas/items/charger.ts';
import { getCharger } from '../core/chargers/chargers.ts';
import { connectorsOf } from '../core/chargers/connectors.ts';
import { generatePassword } from '../core/chargers/passwords.ts';
import { registerCharger } from '../core/chargers/register.ts';
import { livenessOf } from '../core/connections/liveness.ts';
import type { Core } from '../core/context.ts';
import { toConnectorView, toStatusView } from './connectors.ts';
import { route } from './route.ts';

export async function toChargerView(core: Core, charger: Charger): Promise<ChargerView> {
  const [{ state, connection, lastSeenAt }, connectors] = await Promise.all([
    livenessOf(core, charger),
    connectorsOf(core, charger.id),
  ]);
  const ownStatus = connectors.find(({ connectorId }) => connectorId === 0)?.latest;
  return {
    id: charger.id,
    charge_point_string_id: charger.id,
    station_id: charger.stationId,
    vendor: charger.vendor ?? null,
    model: charger.model ?? null,
    serial_number: charger.serialNumber ?? null,
    firmware_version: charger.firmwareVersion ?? null,
    heartbeat_interval_s: charger.heartbeatIntervalS,
    command_timeout_s: charger.commandTimeoutS,
    connection: state,
    protocol: connection?.protocol ?? null,
    connected_at: connection?.connectedAt ?? null,
    disconnect_reason: connection?.closeReason ?? null,
    last_seen_at: lastSeenAt ?? null,
    booted_at: charger.bootedAt ?? null,
    own_status: ownStatus ? toStatusView(0, ownStatus) : null,
    connectors: connectors.filter(({ connectorId }) => connectorId > 0).map(toConnectorView),
    created_at: charger.createdAt,
  };
}

export const chargerRoutes = [
  route({
    id: 'createCharger',
    method: 'post',
    path: '/chargers',
    summary: 'Register a charger',
    access: 'admin',
    body: NewCharger,
    status: 201,
    response: RegisteredCharger,
    async handle({ core, body }) {
      const password = body.password ?? generatePassword();
      const charger = await registerCharger(core, {
        id: body.charge_point_string_id,
        stationId: body.station_id,
        vendor: body.vendor,
        model: body.model,
        serialNumber: body.serial_number,
        heartbeatIntervalS: body.heartbeat_interval_s,
        commandTimeoutS: body.command_timeout_s,
        password,
      });
      return { ...(await toChargerView(core, charger)), password: body.password ? undefined : password };
    },
  }),
  route({
    id: 'getCharger',
    method: 'get',
    path: '/chargers/{id}',
    summary: 'A charger with its connection and connectors',
    access: 'staff',
    params: IdParams,
    response: ChargerView,
    handle: async ({ core, params }) => toChargerView(core, await getCharger(core, params.id)),
  }),
];
