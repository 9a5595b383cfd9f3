import { expect, test } from 'vitest';
import { commonNameIn } from '../../../lambdas/ocpp/transport.ts';

test.for([
  ['CN=CP-1,O=Operator,C=IN', 'CP-1'],
  ['O=Operator,OU=a+CN=CP-1', 'CP-1'],
  [String.raw`CN=Bay 1\, left\+right,O=Operator`, 'Bay 1, left+right'],
  [String.raw`CN=S\C3\A4ule`, 'Säule'],
  [String.raw`O=Operator\,CN=CP-1`, undefined],
  ['CN=CP-1,CN=CP-2', undefined],
  ['', undefined],
])('the common name in %j is %j', ([subject, name]) => {
  expect(commonNameIn(subject)).toBe(name);
});
