import { createHash, createHmac, timingSafeEqual } from 'node:crypto';
import { BUCKETS } from '../../../schemas/environment.ts';
import type { Buckets, Credentials } from '../buckets.ts';
import { isUnder, type OriginRequest } from './edge.ts';
import type { Mount } from './gateway.ts';
import { refuse } from './http-api.ts';
import { serveObject } from './objects.ts';

/** As on the deployed bucket. The signature is the authority, so any page may use it. */
const CORS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'GET, HEAD, PUT',
  'access-control-allow-headers': '*',
};

const hmac = (key: string | Buffer, text: string): Buffer => createHmac('sha256', key).update(text).digest();

const encode = (text: string): string =>
  encodeURIComponent(text).replace(/[!'()*]/g, (each) => `%${each.charCodeAt(0).toString(16).toUpperCase()}`);

/** Signature Version 4, in a query. */
function signatureOf(request: OriginRequest, query: URLSearchParams, { secretAccessKey }: Credentials): Buffer {
  const scope = (query.get('X-Amz-Credential') ?? '').split('/').slice(1);
  const signedHeaders = query.get('X-Amz-SignedHeaders') ?? '';
  const signed = new URLSearchParams(query);
  signed.delete('X-Amz-Signature');
  signed.sort();
  const canonical = [
    request.method,
    request.path,
    [...signed].map((pair) => pair.map(encode).join('=')).join('&'),
    ...signedHeaders.split(';').map((name) => `${name}:${request.headers[name]}`),
    '',
    signedHeaders,
    'UNSIGNED-PAYLOAD',
  ].join('\n');
  const digest = createHash('sha256').update(canonical).digest('hex');
  const key = scope.reduce<string | Buffer>(hmac, `AWS4${secretAccessKey}`);
  return hmac(key, ['AWS4-HMAC-SHA256', query.get('X-Amz-Date'), scope.join('/'), digest].join('\n'));
}

function faultOf(request: OriginRequest, query: URLSearchParams, credentials: Credentials): string | undefined {
  const given = Buffer.from(query.get('X-Amz-Signature') ?? '', 'hex');
  const expected = signatureOf(request, query, credentials);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return 'The signature does not match';
  const signedAt = (query.get('X-Amz-Date') ?? '').replace(/(....)(..)(..T..)(..)(..Z)/, '$1-$2-$3:$4:$5');
  const expiresAtMs = Date.parse(signedAt) + Number(query.get('X-Amz-Expires')) * 1000;
  return Date.now() <= expiresAtMs ? undefined : 'The request has expired';
}

/** S3's public face: presigned URLs only, checked here because the emulator also serves unsigned requests. */
export function presignedMounts(buckets: Buckets): Mount[] {
  return BUCKETS.map((bucket) => ({
    matches: (request) => isUnder(bucket, request),
    async serve(request, incoming, response) {
      for (const [name, value] of Object.entries(CORS)) response.setHeader(name, value);
      if (request.method === 'OPTIONS') return void response.end();
      const query = new URLSearchParams(request.query);
      const fault = faultOf(request, query, buckets.credentials);
      if (fault) return refuse(response, 403, fault);
      const disposition = query.get('response-content-disposition');
      if (disposition) response.setHeader('content-disposition', disposition);
      const key = decodeURIComponent(request.path.slice(`/${bucket}/`.length));
      await serveObject(buckets, { bucket, key }, incoming, response);
    },
  }));
}
