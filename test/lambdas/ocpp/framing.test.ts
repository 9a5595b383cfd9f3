import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFrame, writeError } from '../../../lambdas/ocpp/framing.ts';
import { PROTOCOLS } from '../../../schemas/ocpp/protocol.ts';

const frameOf = (text, protocol = 'ocpp1.6') => readFrame(text, protocol).frame;

test.each([
  ['[2,"a","Heartbeat",{}]', { kind: 'CALL', id: 'a', action: 'Heartbeat', payload: {} }],
  ['[3,"a",{"n":1}]', { kind: 'CALLRESULT', id: 'a', payload: { n: 1 } }],
  ['[4,"a","NotSupported","No",{}]', { kind: 'CALLERROR', id: 'a', code: 'NotSupported', description: 'No' }],
])('%s is read with no deviation', (text, frame) => {
  expect(readFrame(text, 'ocpp1.6')).toEqual({ frame, deviations: [] });
});

test.each([
  ['["2","a","Heartbeat",{}]', { kind: 'CALL', id: 'a' }],
  ['[2,17,"Heartbeat",{}]', { kind: 'CALL', id: '17' }],
  ['[2,"a","Heartbeat"]', { kind: 'CALL', payload: undefined }],
  [`[2,"${'a'.repeat(37)}","Heartbeat",{}]`, { kind: 'CALL', id: 'a'.repeat(37) }],
  ['[3,"a","Reset",{"n":1}]', { kind: 'CALLRESULT', payload: { n: 1 } }],
  ['[4,"a"]', { kind: 'CALLERROR', code: 'GenericError' }],
])('the envelope of %s is bent but readable', (text, frame) => {
  expect(readFrame(text, 'ocpp1.6')).toMatchObject({ frame, deviations: [{ kind: 'broken-envelope' }] });
});

test.each(['hello', '{}', '[]', '[2]', '[2,"a",5,{}]'])('%s is due a framework error', (text) => {
  expect(frameOf(text)).toMatchObject({ kind: 'UNREADABLE', error: 'RpcFrameworkError' });
});

test('only 2.0.1 answers an unknown message type', () => {
  expect(PROTOCOLS.map((protocol) => [protocol, frameOf('[9,"a","X",{}]', protocol).error]).sort()).toEqual([
    ['ocpp1.6', undefined],
    ['ocpp2.0.1', 'MessageTypeNotSupported'],
    ['ocpp2.1', undefined],
  ]);
});

test('SEND and CALLRESULTERROR exist in 2.1 alone', () => {
  const kindsIn = (protocol) => ['[6,"a","X",{}]', '[5,"a","X","",{}]'].map((text) => frameOf(text, protocol).kind);
  expect(kindsIn('ocpp2.1')).toEqual(['SEND', 'CALLRESULTERROR']);
  expect(kindsIn('ocpp2.0.1')).toEqual(['UNREADABLE', 'UNREADABLE']);
});

test.each([
  ['FormatViolation', 'FormationViolation'],
  ['OccurrenceConstraintViolation', 'OccurenceConstraintViolation'],
  ['RpcFrameworkError', 'FormationViolation'],
  ['NotImplemented', 'NotImplemented'],
])("2.x's %s is %s in 1.6", (code, v16Code) => {
  const codeIn = (protocol) => JSON.parse(writeError(protocol, 'a', code, ''))[2];
  expect(['ocpp1.6', 'ocpp2.0.1', 'ocpp2.1'].map(codeIn)).toEqual([v16Code, code, code]);
});

test('an error has five parts and a description of at most 255 characters', () => {
  const error = JSON.parse(writeError('ocpp2.0.1', 'a', 'InternalError', 'x'.repeat(300)));
  expect(error).toEqual([4, 'a', 'InternalError', 'x'.repeat(255), {}]);
});

test('a reply is never due an error, however it is damaged', () => {
  const property = fc.property(
    fc.constantFrom(3, 4),
    fc.string(),
    fc.constantFrom(...PROTOCOLS),
    (type, rest, protocol) => {
      expect(frameOf(`[${type},"a",${rest}`, protocol).error).toBeUndefined();
    },
  );
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test('a call about a transaction is still that call, however its payload is damaged', () => {
  const text = '{"transactionId":7,"meterStop":6000,"transactionData":[{"sampledValue":[{"value":"1"}]}]}]';
  const property = fc.property(fc.nat(text.length), fc.nat(9), fc.string(), (index, cut, added) => {
    const damaged = `[2,"a","StopTransaction",${[...text].toSpliced(index, cut, added).join('')}`;
    expect(frameOf(damaged)).toMatchObject({ kind: 'CALL', id: 'a', action: 'StopTransaction' });
  });
  fc.assert(property, { seed: 6, numRuns: 5000 });
});
