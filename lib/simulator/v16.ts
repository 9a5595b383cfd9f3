import type { Requests, Responses } from '../../schemas/ocpp/generated/v16.ts';
import { type Call, type Dialect, samplesOf } from './dialect.ts';

export function v16Dialect(send: Call): Dialect {
  const call = <Action extends keyof Requests>(action: Action, payload: Requests[Action]) =>
    send<Responses[Action]>(action, payload);
  return {
    async boot({ vendor, model, firmwareVersion }) {
      return (await call('BootNotification', { chargePointVendor: vendor, chargePointModel: model, firmwareVersion }))
        .interval;
    },
    async status(connectorId, status, timestamp, vendorErrorCode) {
      await call('StatusNotification', {
        connectorId,
        status,
        timestamp,
        errorCode: vendorErrorCode ? 'OtherError' : 'NoError',
        vendorErrorCode,
      });
    },
    async start(session, { at, registerWh }) {
      const { connectorId, idTag } = session;
      const answer = await call('StartTransaction', { connectorId, idTag, meterStart: registerWh, timestamp: at });
      session.reference = String(answer.transactionId);
      return answer.idTagInfo.status === 'Accepted';
    },
    async update({ connectorId, reference }, meter) {
      const sampledValue = samplesOf(meter).map((sample) => ({ ...sample, value: String(sample.value) }));
      await call('MeterValues', {
        connectorId,
        transactionId: Number(reference),
        meterValue: [{ timestamp: meter.at, sampledValue }],
      });
    },
    async stop({ reference }, { at, registerWh }, reason) {
      await call('StopTransaction', { transactionId: Number(reference), meterStop: registerWh, timestamp: at, reason });
    },
  };
}
