import { event, start, stop } from './frames.ts';

export const VERSIONS = ['ocpp1.6', 'ocpp2.0.1'];
export const ACCEPTED = { status: 'Accepted' };

let charges = 0;

/** Starts a transaction at this moment in the charger's version: `{ reference, status, report(samples), stop() }`. */
export async function plugIn(charger, tag, { connectorId = 1, reservationId, type = 'ISO14443', at } = {}) {
  const now = () => new Date().toISOString();
  const call = ([action, payload], more) => charger.call(action, { ...payload, timestamp: now(), ...more });
  const begun = { reservationId, timestamp: at ?? now() };
  if (charger.protocol === 'ocpp1.6') {
    const { transactionId, idTagInfo } = await call(start(tag, 0, 0, connectorId), begun);
    return {
      reference: transactionId,
      status: idTagInfo.status,
      report: (samples) =>
        charger.call('MeterValues', {
          connectorId,
          transactionId,
          meterValue: [
            { timestamp: now(), sampledValue: samples.map((each) => ({ ...each, value: `${each.value}` })) },
          ],
        }),
      stop: (wh = 0) => call(stop(transactionId, wh)),
    };
  }
  const reference = `plugged-${++charges}`;
  let seqNo = 0;
  const tell = (eventType, sampledValue, { timestamp = now(), ...more } = {}) =>
    call(event(eventType, reference, seqNo++, { minutes: 0, evse: connectorId }), {
      timestamp,
      meterValue: [{ timestamp, sampledValue }],
      ...more,
    });
  const { idTokenInfo } = await tell('Started', [{ value: 0 }], { ...begun, idToken: { idToken: tag, type } });
  return {
    reference,
    status: idTokenInfo.status,
    report: (samples) => tell('Updated', samples),
    stop: (wh = 0) => tell('Ended', [{ value: wh }]),
  };
}

/** A SetChargingProfile of any version, in short. */
export function limitIn(payload) {
  const profile = payload.csChargingProfiles ?? payload.chargingProfile;
  const [schedule] = [profile.chargingSchedule].flat();
  return {
    purpose: profile.chargingProfilePurpose,
    reference: profile.transactionId,
    limit: schedule.chargingSchedulePeriod[0].limit,
    unit: schedule.chargingRateUnit,
  };
}
