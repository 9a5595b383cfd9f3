import type { IncomingHttpHeaders } from 'node:http';

export interface Arrival {
  headers: IncomingHttpHeaders;
  socket: { remoteAddress?: string; localAddress?: string };
}

const LOOPBACK_NAMES = ['localhost', '127.0.0.1', '[::1]'];
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip', 'via'];

/** Whether an address is this machine's loopback, or the one that the local cloud was started on. */
export function isOwnAddress(address: string, publicUrl: string): boolean {
  if (!URL.canParse(address)) return false;
  const { protocol, hostname, origin } = new URL(address);
  return protocol === 'http:' && (LOOPBACK_NAMES.includes(hostname) || origin === new URL(publicUrl).origin);
}

/** A tunnel, or a web page whose name has been pointed at this machine, also connects from here; the headers tell. */
export function isFromThisMachine({ headers, socket }: Arrival, publicUrl: string): boolean {
  const { remoteAddress = '', localAddress } = socket;
  const isOwnSocket = remoteAddress === localAddress || /^(::ffff:)?127\.|^::1$/.test(remoteAddress);
  return (
    isOwnSocket && !PROXY_HEADERS.some((name) => name in headers) && isOwnAddress(`http://${headers.host}`, publicUrl)
  );
}
