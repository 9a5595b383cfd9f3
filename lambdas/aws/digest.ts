import { createHash } from 'node:crypto';

/** A short name for some content, for use in keys. */
export function digestOf(content: unknown): string {
  return createHash('sha256').update(JSON.stringify(content)).digest('base64url').slice(0, 20);
}

/** Spreads keys over a fixed number of partitions. */
export function shardOf(key: string, shards: number): number {
  return createHash('sha256').update(key).digest().readUInt32BE() % shards;
}
