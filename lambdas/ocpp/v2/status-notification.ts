import { recordStatus } from '../../core/chargers/connectors.ts';
import { need } from '../errors.ts';
import { connectorIdOf, instantOf, shortened } from '../fields.ts';
import type { V2Handler } from '../handler.ts';

/** What we call a connector is 2.x's EVSE: the part that charges one vehicle at a time. */
export const statusNotification: V2Handler<'StatusNotification'> = async (request, inbound) => {
  await recordStatus(inbound, {
    connectorId: need(connectorIdOf(request.evseId ?? request.connectorId), 'evseId'),
    plugId: connectorIdOf(request.connectorId) ?? 1,
    status: need(shortened(request.connectorStatus), 'connectorStatus'),
    reportedAt: instantOf(request.timestamp),
  });
  return {};
};
