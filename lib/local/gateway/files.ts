import type { Buckets } from '../buckets.ts';
import type { LocalFunction } from '../lambda/function.ts';
import type { Mount } from './gateway.ts';
import { presignedMounts } from './presigned.ts';

/** Every way by which the outside reaches a bucket. */
export function fileMounts(buckets: Buckets, _api: LocalFunction): Mount[] {
  return presignedMounts(buckets);
}
