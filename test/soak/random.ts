import { createHash } from 'node:crypto';

/** A repeatable stream of numbers from 0 up to 1. */
export function randomFrom(seed) {
  let drawn = 0;
  return () => createHash('sha256').update(`${seed} ${drawn++}`).digest().readUInt32BE() / 2 ** 32;
}
