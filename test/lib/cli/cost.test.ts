import { expect, test } from 'vitest';
import { kilowire } from '../../support/process.ts';

const cost = (...args) => kilowire('cost', ...args).exited;

test("prints a fleet's estimate, and says that it is a model", async () => {
  const { code, stdout } = await cost('--chargers', '40', '--ocpp', '1.6');
  expect(code).toBe(0);
  expect(stdout).toMatch(/One OCPP 1\.6 charger[\s\S]*A fleet of 40[\s\S]*This is a model/);
});

test('an idle fleet pays nothing for charging', async () => {
  const { stdout } = await cost('--charging-hours', '0', '--transactions', '0', '--json');
  expect(JSON.parse(stdout).use).toMatchObject({
    Readings: '0.000000',
    Transactions: '0.000000',
    'Cost updates': '0.000000',
  });
});

test.each([
  [['--chargers', '0'], 'whole number from 1'],
  [['--transactions', '0'], '--charging-hours needs --transactions'],
])('refuses %j', async (args, message) => {
  expect(await cost(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
