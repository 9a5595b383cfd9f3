import { createReadStream, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { BucketName } from '../../../schemas/environment.ts';
import type { Buckets } from '../buckets.ts';
import { codeOf } from '../http.ts';
import { refuse } from './http-api.ts';

/** One range of bytes, inclusive. Like S3, this ignores a header that asks for several or makes no sense. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first = '', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first) return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: last ? Math.min(Number(last), size - 1) : size - 1 };
}

async function send(file: string, { method, headers }: IncomingMessage, response: ServerResponse): Promise<void> {
  const size = statSync(file, { throwIfNoEntry: false })?.size;
  if (size === undefined) return refuse(response, 404, 'The specified key does not exist');
  const range = rangeOf(headers.range, size);
  if (range && range.start >= size) {
    response.setHeader('content-range', `bytes */${size}`);
    return refuse(response, 416, 'The requested range is not satisfiable');
  }
  response.writeHead(range ? 206 : 200, {
    'accept-ranges': 'bytes',
    'content-type': 'application/octet-stream',
    'content-length': range ? range.end + 1 - range.start : size,
    ...(range && { 'content-range': `bytes ${range.start}-${range.end}/${size}` }),
  });
  if (method === 'HEAD') return void response.end();
  await pipeline(createReadStream(file, range), response).catch((error) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}

/** S3's GET, HEAD and PUT of one object, for a request that has been authorised. The emulator gets ranges wrong. */
export async function serveObject(
  buckets: Buckets,
  { bucket, key }: { bucket: BucketName; key: string },
  incoming: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (key.split(/[/\\]/).includes('..')) return refuse(response, 400, 'A key may not lead out of its bucket');
  if (incoming.method === 'GET' || incoming.method === 'HEAD')
    return send(buckets.fileOf(bucket, key), incoming, response);
  if (incoming.method !== 'PUT') return refuse(response, 405, 'Method Not Allowed');
  if (!incoming.headers['content-length']) return refuse(response, 411, 'Length Required');
  await buckets.store(bucket, key, incoming);
  response.end();
}
