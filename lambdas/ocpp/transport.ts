import { EDGE_HEADERS } from '../../schemas/environment.ts';
import type { Headers } from '../aws/edge.ts';

/** How a charger reached CloudFront. */
export interface Transport {
  isPlain: boolean;
  /** Of a client certificate that CloudFront has verified, as RFC 2253 writes it. */
  subject?: string;
}

export function transportOf(headers: Headers): Transport {
  // The ordinary distribution verifies no certificate, and might pass on a subject of the client's own making.
  const isVerified = headers[EDGE_HEADERS.mutualTls] !== undefined;
  return {
    isPlain: headers[EDGE_HEADERS.viewerProtocol] === 'http',
    subject: isVerified ? (headers[EDGE_HEADERS.certificateSubject] ?? '') : undefined,
  };
}

/** A backslash comes before a special character, or before each byte of UTF-8 in hex. */
function unescaped(value: string): string {
  return value.replace(/((?:\\[0-9a-f]{2})+)|\\(.)/gi, (_match, bytes: string | undefined, character: string) =>
    bytes ? Buffer.from(bytes.replaceAll('\\', ''), 'hex').toString() : character,
  );
}

/** Undefined unless the subject has exactly one. */
export function commonNameIn(subject: string): string | undefined {
  const attributes = subject.match(/(?:\\.|[^\\,+])+/g) ?? [];
  const names = attributes.flatMap((attribute) => /^\s*CN=(.*)$/i.exec(attribute)?.[1] ?? []);
  return names.length === 1 ? names.map(unescaped)[0] : undefined;
}
