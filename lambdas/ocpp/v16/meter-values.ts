import { recordReport } from '../../core/transactions/record.ts';
import { connectorIdOf } from '../fields.ts';
import type { V16Handler } from '../handler.ts';
import { toReadings, toReference } from './convert.ts';

export const meterValues: V16Handler<'MeterValues'> = async (request, inbound) => {
  const readings = toReadings(request.meterValue);
  await recordReport(inbound, {
    kind: 'update',
    reference: toReference(request.transactionId),
    at: readings.at(-1)?.at,
    connectorId: connectorIdOf(request.connectorId),
    readings,
  });
  return {};
};
