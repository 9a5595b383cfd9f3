const BASE_MS = Math.floor(Date.now() / 86_400_000 - 1) * 86_400_000 + 10 * 3_600_000;

/** So many minutes after 10:00 UTC yesterday. */
export const at = (minutes) => new Date(BASE_MS + minutes * 60_000).toISOString();

// Each of these gives [action, payload], for `charger.call(...start(...))`.

export const start = (idTag, meterStart, minutes = 0, connectorId = 1) => [
  'StartTransaction',
  { connectorId, idTag, meterStart, timestamp: at(minutes) },
];

/** `samples` is a register in Wh, or a list of sampled values. */
export const meter = (transactionId, samples, minutes, connectorId = 1) => [
  'MeterValues',
  {
    connectorId,
    transactionId,
    meterValue: [
      { timestamp: at(minutes), sampledValue: Array.isArray(samples) ? samples : [{ value: String(samples) }] },
    ],
  },
];

export const stop = (transactionId, meterStop, minutes = 60, more = {}) => [
  'StopTransaction',
  { transactionId, meterStop, timestamp: at(minutes), ...more },
];

const CONTEXTS = { Started: 'Transaction.Begin', Updated: 'Sample.Periodic', Ended: 'Transaction.End' };
const TRIGGERS = { Started: 'Authorized', Updated: 'MeterValuePeriodic', Ended: 'EVDeparted' };

/** A 2.x TransactionEvent. `info` goes into transactionInfo, and whatever else is given into the payload. */
export function event(eventType, transactionId, seqNo, { minutes, wh, tag, evse, info, ...more }) {
  const timestamp = at(minutes);
  return [
    'TransactionEvent',
    {
      eventType,
      timestamp,
      seqNo,
      triggerReason: TRIGGERS[eventType],
      transactionInfo: { transactionId, ...info },
      evse: evse && { id: evse, connectorId: 1 },
      idToken: tag && { idToken: tag, type: 'ISO14443' },
      meterValue:
        wh === undefined ? undefined : [{ timestamp, sampledValue: [{ value: wh, context: CONTEXTS[eventType] }] }],
      ...more,
    },
  ];
}

let charges = 0;

/** A whole transaction in the charger's version. */
export async function charge(charger, tag, { wh = 5000, from = 0, to = from + 60, connectorId = 1 } = {}) {
  if (charger.protocol === 'ocpp1.6') {
    const { transactionId } = await charger.call(...start(tag, 1000, from, connectorId));
    return charger.call(...stop(transactionId, 1000 + wh, to));
  }
  const id = `charge-${++charges}`;
  await charger.call(...event('Started', id, 0, { minutes: from, wh: 1000, tag, evse: connectorId }));
  return charger.call(...event('Ended', id, 1, { minutes: to, wh: 1000 + wh }));
}
