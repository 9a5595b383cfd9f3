import { expect, test } from 'vitest';
import { maskFrame } from '../../../lambdas/ocpp/secrets.ts';

const frameOf = (payload) => JSON.stringify([2, 'a', 'X', payload]);

test.each([
  { key: 'AuthorizationKey', value: 'hunter2' },
  { configurationKey: [{ key: 'WifiPassword', readonly: false, value: 'hunter2' }] },
  { setVariableData: [{ attributeValue: 'hunter2', variable: { name: 'BasicAuthPassword' } }] },
  { reportData: [{ variable: { name: 'BasicAuthPassword' }, variableAttribute: [{ value: 'hunter2' }] }] },
  { connectionData: { apn: { apnPassword: 'hunter2' }, vpn: { key: 'hunter2', password: 'hunter2' } } },
  { location: 'ftp://user:hunter2@example.com/logs' },
  { firmware: { location: 'https://example.com/image?signature=hunter2' } },
  { log: { remoteLocation: 'https://example.com/up/hunter2hunter2hunter2hunter2/log' } },
])('the secret in %j is masked', (payload) => {
  const masked = maskFrame(frameOf(payload));
  expect(masked).not.toContain('hunter2');
  expect(JSON.parse(masked).slice(0, 3)).toEqual([2, 'a', 'X']);
});

test('the settings beside a secret one stay readable', () => {
  const plain = { key: 'HeartbeatInterval', value: '300' };
  expect(maskFrame(frameOf([plain, { key: 'AuthorizationKey', value: 'hunter2' }]))).toBe(
    frameOf([plain, { key: 'AuthorizationKey', value: '***' }]),
  );
});

test('a frame with no secret is kept to the byte', () => {
  for (const text of ['[2, "a", "GetConfiguration", {"key": ["AuthorizationKey"]}]', '[2,"a","X",{"n":,}'])
    expect(maskFrame(text)).toBe(text);
});

test('of broken JSON that names a secret only the envelope is kept', () => {
  expect(maskFrame('[3,"a",{"key":"AuthorizationKey","value":"hunter2')).toBe('[3,"a",***');
});
