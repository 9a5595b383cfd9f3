import { expect, test } from 'vitest';
import { keyOf, variableOf } from '../../../../lambdas/ocpp/v2/variables.ts';

test('a key names every part of a variable', () => {
  expect(variableOf('Connector[a.b]@2/1.Power[L1]:MaxSet')).toEqual({
    component: { name: 'Connector', instance: 'a.b', evse: { id: 2, connectorId: 1 } },
    variable: { name: 'Power', instance: 'L1' },
    attributeType: 'MaxSet',
  });
});

test.each(['A.B', 'A@1.B', 'A[x]@0/2.B[y]:Target'])('%s is written back as it was read', (key) => {
  expect(keyOf(variableOf(key))).toBe(key);
});

test.each(['HeartbeatInterval', 'A.', '.B', 'A@x.B', 'A.B:Other'])('%s names no variable', (key) => {
  expect(variableOf(key)).toBeUndefined();
});
