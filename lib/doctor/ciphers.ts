import { once } from 'node:events';
import { isIP } from 'node:net';
import { connect } from 'node:tls';
import type { Check } from './check.ts';

/** The suites that OCPP names, in OpenSSL's spelling. A charger has one pair or the other, and so has a certificate. */
const PAIRS = [
  ['AES128-GCM-SHA256', 'AES256-GCM-SHA384'],
  ['ECDHE-ECDSA-AES128-GCM-SHA256', 'ECDHE-ECDSA-AES256-GCM-SHA384'],
];

async function isOffered({ hostname: host, port }: URL, ciphers: string, timeoutMs: number): Promise<boolean> {
  const servername = isIP(host) ? undefined : host;
  // Nothing is sent. Whether the certificate is trusted is for the checks that open a socket.
  const options = { host, port: Number(port || 443), servername, ciphers, rejectUnauthorized: false };
  const socket = connect({ ...options, maxVersion: 'TLSv1.2' });
  try {
    await once(socket, 'secureConnect', { signal: AbortSignal.timeout(timeoutMs) });
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

export const cipherCheck: Check = {
  name: 'ciphers',
  claim: "TLS 1.2 is offered with OCPP's cipher suites for RSA or for ECDSA",
  advice: 'A charger that has no other suites cannot connect. With an RSA certificate, use the policy TLSv1.2_2018.',
  needs: 'ocpp1.6',
  reasonToSkip: ({ ocppUrl }) => (ocppUrl.startsWith('wss:') ? undefined : 'the address has no TLS'),
  async run({ ocppUrl, patienceMs }) {
    const refused: string[] = [];
    for (const suite of PAIRS.flat()) if (!(await isOffered(new URL(ocppUrl), suite, patienceMs))) refused.push(suite);
    if (PAIRS.every((pair) => pair.some((suite) => refused.includes(suite))))
      throw new Error(`It refuses ${refused.join(', ')}`);
  },
};
