import fc from 'fast-check';
import { expect, test } from 'vitest';
import { repair } from '../../../../lambdas/ocpp/repair/repair.ts';
import { actionsOf, shapeOf } from '../../../../schemas/ocpp/catalogue.ts';
import { PROTOCOLS } from '../../../../schemas/ocpp/protocol.ts';

function repaired(action, sent, protocol = 'ocpp1.6', part = 'request') {
  const { payload, deviations } = repair(sent, shapeOf(protocol, action, part), 'Asia/Kolkata');
  return [payload, deviations.map(({ kind, path }) => `${kind} ${path}`)];
}

const timestamp = '2026-03-20T10:00:00Z';
const stop = { transactionId: 7, meterStop: 6000, timestamp };
const reading = { timestamp, sampledValue: [{ value: '1' }] };

test.each([
  [{ idTag: null }, {}, 'null idTag'],
  [{ colour: 'red' }, {}, 'unknown-field '],
  [{ reason: 'Lightning' }, { reason: 'Lightning' }, 'unknown-value reason'],
  [{ reason: 'ev_disconnected' }, { reason: 'EVDisconnected' }, 'letter-case reason'],
  [{ IDTAG: 'A' }, { idTag: 'A' }, 'letter-case idTag'],
  [{ reason: '' }, {}, 'empty reason'],
  [{ meterStop: ' 6000,5 ' }, { meterStop: 6000.5 }, 'wrong-type meterStop'],
  [{ meterStop: [6000] }, {}, 'wrong-type meterStop'],
  [{ meterStop: 'n/a' }, { meterStop: undefined }, 'unreadable meterStop'],
  [{ transactionId: '18446744073709551615' }, { transactionId: undefined }, 'out-of-range transactionId'],
  [{ idTag: 1234 }, { idTag: '1234' }, 'wrong-type idTag'],
  [{ idTag: 'A\0\0' }, { idTag: 'A' }, 'control-bytes idTag'],
  [{ idTag: 'A'.repeat(24) }, { idTag: 'A'.repeat(24) }, 'too-long idTag'],
  [{ timestamp: '2026-03-20 15:30:00' }, { timestamp: '2026-03-20T10:00:00.000Z' }, 'time-spelling timestamp'],
  [{ transactionData: reading }, { transactionData: [reading] }, 'wrong-type transactionData'],
  [{ transactionData: JSON.stringify([reading]) }, { transactionData: [reading] }, 'wrong-type transactionData'],
  [{ transactionData: [null, reading] }, { transactionData: [reading] }, 'null transactionData[]'],
  [{ transactionData: '' }, {}, 'empty transactionData'],
])('a stop with %j is read as %j', (sent, read, deviation) => {
  expect(repaired('StopTransaction', { ...stop, ...sent })).toEqual([{ ...stop, ...read }, [deviation]]);
});

test('a missing field is noted and left for the handler to judge', () => {
  expect(repaired('StopTransaction', { meterStop: 1, timestamp })[1]).toEqual(['missing-field transactionId']);
});

test.each([[null], [[]], [''], [undefined]])('%j is an empty payload', (sent) => {
  expect(repaired('Heartbeat', sent)).toEqual([{}, ['empty ']]);
});

test('a bare value stands for the object that it should be in', () => {
  expect(repaired('Authorize', { idToken: 'ABC' }, 'ocpp2.0.1')[0]).toEqual({ idToken: { idToken: 'ABC' } });
});

test('replies are repaired as calls are', () => {
  const sent = { configurationKey: { key: 'A', readonly: '0', value: 240 } };
  expect(repaired('GetConfiguration', sent, 'ocpp1.6', 'response')[0]).toEqual({
    configurationKey: [{ key: 'A', readonly: false, value: '240' }],
  });
});

test('a fault in every sample of a list is one deviation', () => {
  const meterValue = [{ timestamp, sampledValue: [{ value: 1 }, { value: 2 }] }];
  expect(repaired('MeterValues', { connectorId: 1, meterValue })[1]).toEqual([
    'wrong-type meterValue[].sampledValue[].value',
  ]);
});

test('endless nesting inside a string does not overflow the stack', () => {
  const transactionData = `[{"sampledValue":[{"value":{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}}]}]`;
  expect(repaired('StopTransaction', { ...stop, transactionData })[0]).toMatchObject(stop);
});

const times = fc.date({ min: new Date(0), max: new Date('2100-01-01'), noInvalidDate: true });

/** Values of a shape. `noise` may stand in for any part. */
function valuesOf(shape, noise) {
  const { properties = {}, required = [], minItems = 0, maxItems = 99, minimum = -1e6, maximum = 1e6 } = shape;
  const integers = () => fc.integer({ min: Math.ceil(minimum), max: Math.floor(maximum) });
  const fields = () => Object.entries(properties).map(([name, each]) => [name, valuesOf(each, noise)]);
  const byType = {
    object: () => fc.record(Object.fromEntries(fields()), { requiredKeys: required, noNullPrototype: true }),
    array: () =>
      fc.array(valuesOf(shape.items ?? {}, noise), {
        minLength: minItems,
        maxLength: Math.min(maxItems, minItems + 1),
      }),
    string() {
      if (shape.enum) return fc.constantFrom(...shape.enum);
      return shape.format === 'date-time'
        ? times.map((date) => date.toISOString())
        : fc.string({ maxLength: Math.min(shape.maxLength ?? 12, 12) });
    },
    integer: integers,
    number: integers,
    boolean: fc.boolean,
  };
  const valid = byType[shape.type]?.() ?? fc.jsonValue({ maxDepth: 1 });
  return noise ? fc.oneof({ arbitrary: valid, weight: 4 }, noise) : valid;
}

function hasTypesOf(shape, value) {
  if (shape?.type === 'array') return Array.isArray(value) && value.every((each) => hasTypesOf(shape.items, each));
  if (shape?.type === 'object')
    return Object.entries(value).every(([name, each]) => hasTypesOf(shape.properties?.[name], each));
  return !shape?.type || typeof value === shape.type.replace('integer', 'number');
}

const shapesOf = (protocol) =>
  actionsOf(protocol).flatMap((action) =>
    ['request', 'response'].flatMap((part) => shapeOf(protocol, action, part) ?? []),
  );

test.each(PROTOCOLS)('a valid %s payload of any action is left as it is', (protocol) => {
  for (const shape of shapesOf(protocol)) {
    const property = fc.property(valuesOf(shape), (payload) => {
      expect(repair(payload, shape, 'UTC')).toEqual({ payload, deviations: [] });
    });
    fc.assert(property, { seed: 3, numRuns: 10 });
  }
});

test.each(PROTOCOLS)("whatever is sent in %s, repair never throws and gives the schema's types", (protocol) => {
  const noise = fc.jsonValue({ maxDepth: 2 });
  for (const shape of shapesOf(protocol)) {
    const property = fc.property(valuesOf(shape, noise), (sent) =>
      hasTypesOf(shape, repair(sent, shape, 'UTC').payload ?? {}),
    );
    fc.assert(property, { seed: 4, numRuns: 15 });
  }
});
