import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { GetObjectCommand, S3Client } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import * as bucket from '../../../lambdas/aws/bucket.ts';
import { CREDENTIALS, LOOPBACK, REGION } from '../../../lib/local/aws-call.ts';
import { startBuckets } from '../../../lib/local/buckets.ts';
import { toOriginRequest } from '../../../lib/local/gateway/edge.ts';
import { presignedMounts } from '../../../lib/local/gateway/presigned.ts';
import { close, listen } from '../../../lib/local/http.ts';
import { localEnvironmentOf } from '../../../lib/local/lambda/environment.ts';

const folder = mkdtempSync(join(tmpdir(), 'kilowire-'));
const buckets = await startBuckets(folder);
const [mount] = presignedMounts(buckets);
const server = createServer((incoming, response) => mount.serve(toOriginRequest(incoming, ''), incoming, response));
const gateway = `http://${LOOPBACK}:${await listen(server, LOOPBACK, 0)}`;

beforeAll(() => {
  const variables = { BUCKET_files: 'files', PRESIGN_ENDPOINT: gateway };
  const environment = localEnvironmentOf('api', variables, { aws: buckets.url, s3: buckets.url }, buckets.credentials);
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
});
afterAll(async () => {
  await Promise.all([close(server), buckets.close()]);
  rmSync(folder, { recursive: true });
});

test('an object is stored, copied, read and deleted, and a missing one is undefined', async () => {
  await bucket.putObject('a/one', 'hello');
  expect(await bucket.copyObject('a/one', 'a/two')).toBe(true);
  await bucket.deleteObject('a/one');
  expect(String(await buffer(await bucket.getObject('a/two')))).toBe('hello');
  expect(await bucket.headObject('a/one')).toBeUndefined();
  expect(await bucket.getObject('a/one')).toBeUndefined();
  expect(await bucket.copyObject('a/one', 'a/three')).toBe(false);
});

test.each([0, 9])('a stream of %i MiB is stored whole', async (count) => {
  const chunks = Array.from({ length: count }, () => randomBytes(2 ** 20));
  expect(await bucket.putStream(`s${count}`, Readable.from(chunks))).toEqual({ sizeBytes: count * 2 ** 20 });
  expect((await buffer(await bucket.getObject(`s${count}`))).equals(Buffer.concat(chunks))).toBe(true);
});

test('a presigned PUT takes only its stated length, and a presigned GET gives an attachment', async () => {
  const url = await bucket.presignPut('p/a b', { expiresInS: 60, sizeBytes: 5 });
  expect((await fetch(url, { method: 'PUT', body: 'too long' })).status).toBe(403);
  expect((await fetch(url, { method: 'OPTIONS' })).headers.get('access-control-allow-origin')).toBe('*');
  expect((await fetch(url, { method: 'PUT', body: 'hello' })).status).toBe(200);
  expect(await bucket.headObject('p/a b')).toEqual({ sizeBytes: 5 });
  const response = await fetch(await bucket.presignGet('p/a b', { expiresInS: 60, attachmentName: 'a "b".csv' }));
  expect(response.headers.get('content-disposition')).toBe('attachment; filename="a_b_.csv"');
  expect(await response.text()).toBe('hello');
});

test("the gateway refuses no signature, another key's, an expired one and the emulator's public pair", async () => {
  await bucket.putObject('secret', 'hello');
  const command = new GetObjectCommand({ Bucket: 'files', Key: 'secret' });
  const sign = (credentials, options) =>
    getSignedUrl(new S3Client({ endpoint: gateway, region: REGION, credentials }), command, options);
  const urls = [
    await sign(buckets.credentials),
    `${gateway}/files/secret`,
    (await bucket.presignGet('other', { expiresInS: 60 })).replace('other', 'secret'),
    await sign(buckets.credentials, { expiresIn: 60, signingDate: new Date(Date.now() - 61_000) }),
    await sign(CREDENTIALS),
  ];
  expect(await Promise.all(urls.map(async (url) => (await fetch(url)).status))).toEqual([200, 403, 403, 403, 403]);
});
