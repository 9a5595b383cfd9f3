import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { start, stop } from '../../support/frames.ts';
import { kilowire, localProcess } from '../../support/process.ts';

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kilowire-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

async function started(...args) {
  const local = await localProcess(...args);
  onTestFinished(() => local.kill());
  return local;
}

test('a port or a data folder in use gives one clear line, and Ctrl-C stops the first cleanly', async () => {
  const folder = scratchFolder();
  const local = await started(folder);
  const { port } = new URL(local.apiUrl);
  await local.online();

  expect(await kilowire('local', '--port', port, '--data', scratchFolder()).exited).toEqual({
    code: 2,
    stdout: '',
    stderr: `kilowire: Port ${port} is in use. Choose another with --port, or --port 0 for any free one.\n`,
  });
  expect(await kilowire('local', '--port', '0', '--data', folder).exited).toMatchObject({
    code: 2,
    stderr: `kilowire: The data folder ${folder} is in use by another Kilowire. Choose another with --data.\n`,
  });
  expect(await local.kill('SIGINT')).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(/^\{.*\}\n$/),
  });
});

test('after kill -9 it has all that it acknowledged, and bills the stop that it had just answered', async () => {
  const folder = scratchFolder();
  const first = await started(folder);
  const { site, charger } = await first.online();
  const { transactionId } = await charger.call(...start(site.tag, 0));
  await charger.call(...stop(transactionId, 4000));
  await first.kill();

  const second = await started(folder);
  expect(second.adminToken).toBe(first.adminToken);
  await second.transactionsOf(site, [{ status: 'COMPLETED', amount: '40.00' }]);
  expect(await second.balanceOf(site)).toBe('460.00');
});

test('a port that is no number is refused', async () => {
  expect(await kilowire('local', '--port', 'eighty').exited).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('whole number from 0 to 65535'),
  });
});
