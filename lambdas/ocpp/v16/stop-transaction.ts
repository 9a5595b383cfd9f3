import { recordReport } from '../../core/transactions/record.ts';
import { instantOf, shortened } from '../fields.ts';
import type { V16Handler } from '../handler.ts';
import { toIdTagInfo, toReadings, toReference, toRegisterWh } from './convert.ts';

/** Always answered: a refused stop is retried and then dropped, and the bill with it. */
export const stopTransaction: V16Handler<'StopTransaction'> = async (request, inbound) => {
  const { verdict } = await recordReport(inbound, {
    kind: 'stop',
    reference: toReference(request.transactionId),
    at: instantOf(request.timestamp),
    token: request.idTag || undefined,
    registerWh: toRegisterWh(request.meterStop),
    reason: shortened(request.reason) ?? 'Local',
    readings: toReadings(request.transactionData),
  });
  return verdict ? { idTagInfo: toIdTagInfo(verdict) } : {};
};
