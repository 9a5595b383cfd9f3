import { SigningMeter } from '../../lib/simulator/signing-meter.ts';
import { at, event, meter as meterValues, start, stop } from './frames.ts';

export const begin = (registerWh = 1000, more = {}) => ({
  ...SigningMeter.reading('B', { at: at(0), registerWh }),
  ...more,
});
export const end = (registerWh = 6000, more = {}) => ({
  ...SigningMeter.reading('E', { at: at(60), registerWh }),
  ...more,
});

let meters = 0;

/** A charger that is online, with a signing meter whose key is trusted unless `trusted` is false. */
export async function signingSite(system, { protocol = 'ocpp1.6', trusted = true, required = false, ...options } = {}) {
  const { site, charger } = await system.online(protocol, options);
  const meter = new SigningMeter(`METER-${++meters}`);
  if (trusted) await system.post(`${site.path}/meter-keys`, { public_key: meter.publicKey });
  if (required) await system.api('PATCH', `/stations/${site.stationId}`, { require_signatures: true });
  return { site, charger, meter };
}

let charges = 0;

/** A transaction from 1000 to 6000 Wh on the plain registers, with signed values at its start and its stop. */
export async function signedCharge(
  { site, charger },
  { atStart = [], atStop = [], publicKey = '', from = 0, meterStop = 6000 },
) {
  if (charger.protocol === 'ocpp1.6') {
    const samples = (values) => values.map((value) => ({ value, format: 'SignedData' }));
    const { transactionId } = await charger.call(...start(site.tag, 1000, from));
    if (atStart.length) await charger.call(...meterValues(transactionId, samples(atStart), from));
    const transactionData = atStop.length ? [{ timestamp: at(from + 60), sampledValue: samples(atStop) }] : undefined;
    return charger.call(...stop(transactionId, meterStop, from + 60, { transactionData }));
  }
  const id = `signed-${++charges}`;
  const signedEvent = (type, seqNo, fields, values) => {
    const [action, payload] = event(type, id, seqNo, fields);
    const [plain] = payload.meterValue[0].sampledValue;
    const signed = values.map((signedMeterData) => ({
      ...plain,
      signedMeterValue: { signedMeterData, signingMethod: '', encodingMethod: 'OCMF', publicKey },
    }));
    payload.meterValue[0].sampledValue.push(...signed);
    return charger.call(action, payload);
  };
  await signedEvent('Started', 0, { minutes: from, wh: 1000, tag: site.tag, evse: 1 }, atStart);
  return signedEvent('Ended', 1, { minutes: from + 60, wh: meterStop }, atStop);
}
