import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readJson } from '../../../../lambdas/ocpp/repair/json.ts';

function read(text) {
  const { value, deviations } = readJson(text);
  return [value, deviations.map(({ kind }) => kind)];
}

test.each([
  ['a trailing comma', '[2,"a","X",{"n":[1,],}]', { n: [1] }],
  ['a leading comma', '[2,"a","X",{"n":[,1]}]', { n: [1] }],
  ['a doubled comma', '[2,"a","X",{"n":1,,"m":2}]', { n: 1, m: 2 }],
  ['a missing comma', '[2,"a","X",{"n":1 "m":2}]', { n: 1, m: 2 }],
  ['a missing value', '[2,"a","X",{"n":,"m":2}]', { n: null, m: 2 }],
  ['single quotes and bare keys', "[2,'a','X',{n:'1'}]", { n: '1' }],
  ['leading zeros', '[2,"a","X",{"n":007}]', { n: '007' }],
  ['a bare nan', '[2,"a","X",{"n":nan}]', { n: 'nan' }],
  ['a raw line break in a string', '[2,"a","X",{"n":"a\nb"}]', { n: 'a\nb' }],
  ['a bracket too many', '[2,"a","X",{"n":1}]]', { n: 1 }],
  ['a brace too few', '[2,"a","X",{"n":{"m":1}]', { n: { m: 1 } }],
  ['the rest of a buffer after it', '[2,"a","X",{"n":1}]\ufffd\ufffdeat",{}]', { n: 1 }],
])('a frame with %s is mended', (_, text, payload) => {
  expect(read(text)).toEqual([[2, 'a', 'X', payload], ['broken-json']]);
});

test.each(['[2,"a","X",{}]\0\0', '\ufeff[2,"a","X",{}]', '[2,"a",\u0001"X",{}]', '\ufffd\ufffd[2,"a","X",{}]'])(
  'stray bytes are dropped from %j',
  (text) => {
    expect(read(text)).toEqual([[2, 'a', 'X', {}], ['control-bytes']]);
  },
);

test('an integer too long for a double keeps every digit', () => {
  expect(read('[{"iccid":89914902123456789012,"text":"12345678901234567","n":0.1234567890123456}]')).toEqual([
    [{ iccid: '89914902123456789012', text: '12345678901234567', n: 0.1234567890123456 }],
    [],
  ]);
});

test('a frame that is cut off anywhere never yields half a number', () => {
  const text = '[2,"a","X",{"id":7,"meterStop":123456,"data":[{"value":"987654","unit":"kWh"}]}]';
  for (let length = 1; length < text.length; length++) {
    const { meterStop = 123456, data = [] } = readJson(text.slice(0, length)).value?.[3] ?? {};
    expect([meterStop, data[0] ?? { value: '987654', unit: 'kWh' }]).toEqual([
      123456,
      { value: '987654', unit: 'kWh' },
    ]);
  }
  expect(read(text.slice(0, 34))).toEqual([[2, 'a', 'X', { id: 7 }], ['truncated']]);
});

test('what comes before damage that is beyond repair is kept', () => {
  expect(read('[2,"a","X",{"id":7,"meterStop":6000,"data":{:::}}]')).toEqual([
    [2, 'a', 'X', { id: 7, meterStop: 6000 }],
    ['truncated'],
  ]);
});

test.each([
  ['text', 'hello'],
  ['nothing', ''],
  ['endless nesting', '['.repeat(60_000) + ']'.repeat(60_000)],
])('%s is unreadable', (_, text) => {
  expect(read(text)).toEqual([undefined, ['unreadable']]);
});

test('valid JSON is read as it is, and damaged JSON never throws', () => {
  const frames = fc.array(fc.jsonValue({ maxDepth: 3 })).map((value) => JSON.stringify(value));
  const property = fc.property(frames, fc.nat(), fc.nat(4), fc.string(), (text, index, cut, added) => {
    fc.pre(!/\d{16}/.test(text));
    expect(read(text)).toEqual([JSON.parse(text), []]);
    const { value, deviations } = readJson([...text].toSpliced(index % text.length, cut, added).join(''));
    expect(value !== undefined || deviations.some(({ kind }) => kind === 'unreadable')).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});
