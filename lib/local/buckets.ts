import { createServer, type RequestListener } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { BUCKETS } from '../../schemas/environment.ts';
import { LOOPBACK } from './aws-call.ts';
import { close, listen } from './http.ts';

interface Emulator {
  configureBuckets(): Promise<unknown>;
  callback(): RequestListener;
}

export interface Buckets {
  url: string;
  close(): Promise<void>;
}

/** S3, on loopback. Each bucket has its name from the topology. */
export async function startBuckets(dataFolder: string): Promise<Buckets> {
  const S3rver: new (options: object) => Emulator = createRequire(import.meta.url)('@20minutes/s3rver');
  const configureBuckets = BUCKETS.map((name) => ({ name }));
  const emulator = new S3rver({
    directory: join(dataFolder, 'buckets'),
    silent: true,
    vhostBuckets: false,
    configureBuckets,
  });
  await emulator.configureBuckets();
  const server = createServer({ keepAliveTimeout: 0 }, emulator.callback());
  return { url: `http://${LOOPBACK}:${await listen(server, LOOPBACK, 0)}`, close: () => close(server) };
}
