import { setImmediate as tick } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { inTurn } from '../../../lambdas/aws/in-turn.ts';

test('steps on one key never overlap, a failure holds up nobody, and other keys do not wait', async () => {
  const seen = [];
  const step = (name) => async () => {
    seen.push(`${name} begins`);
    await tick();
    seen.push(`${name} ends`);
    if (name === 'a1') throw new Error('a1 failed');
  };
  const results = await Promise.allSettled([inTurn('a', step('a1')), inTurn('a', step('a2')), inTurn('b', step('b1'))]);
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled', 'fulfilled']);
  expect(seen.filter((line) => line.startsWith('a'))).toEqual(['a1 begins', 'a1 ends', 'a2 begins', 'a2 ends']);
  expect(seen.indexOf('b1 begins')).toBeLessThan(seen.indexOf('a1 ends'));
});
