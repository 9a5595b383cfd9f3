import { recordReport } from '../../core/transactions/record.ts';
import { connectorIdOf, instantOf, wholeNumberOf } from '../fields.ts';
import type { V16Handler } from '../handler.ts';
import { toIdTagInfo, toRegisterWh } from './convert.ts';

/** Recorded whatever the tag's status: the charger may have been offline, and the energy given already. */
export const startTransaction: V16Handler<'StartTransaction'> = async (request, inbound) => {
  const { reference, verdict } = await recordReport(inbound, {
    kind: 'start',
    at: instantOf(request.timestamp),
    connectorId: connectorIdOf(request.connectorId),
    token: request.idTag,
    registerWh: toRegisterWh(request.meterStart),
    reservationId: wholeNumberOf(request.reservationId),
    readings: [],
  });
  return { transactionId: Number(reference), idTagInfo: toIdTagInfo(verdict) };
};
