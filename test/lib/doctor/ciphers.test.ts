import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { cipherCheck } from '../../../lib/doctor/ciphers.ts';

const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout -';
const pem = execFileSync('openssl', request.split(' '), { stdio: ['ignore', 'pipe', 'ignore'] });

async function checkServerWith(ciphers) {
  const server = createServer({ key: pem, cert: pem, ciphers }, (socket) => socket.on('error', () => undefined));
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return cipherCheck.run({ ocppUrl: `wss://127.0.0.1:${server.address().port}/ocpp`, patienceMs: 30_000 });
}

test("a server with OCPP's two RSA suites passes", async () => {
  await expect(checkServerWith('AES128-GCM-SHA256:AES256-GCM-SHA384')).resolves.toBeUndefined();
});

test('a server with only modern RSA suites fails, and those that it lacks are named', async () => {
  await expect(checkServerWith('ECDHE-RSA-AES128-GCM-SHA256')).rejects.toThrow('It refuses AES128-GCM-SHA256, ');
});
