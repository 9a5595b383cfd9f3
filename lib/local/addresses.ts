import { networkInterfaces } from 'node:os';
import { LOOPBACK } from './aws-call.ts';

/** The address to print and to put in links: for all interfaces, the first that others on the network can reach. */
export function reachableHost(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return host.includes(':') ? `[${host}]` : host;
  const addresses = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return addresses.find(({ family, internal }) => family === 'IPv4' && !internal)?.address ?? LOOPBACK;
}
