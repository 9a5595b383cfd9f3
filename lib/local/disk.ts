import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ClassicLevel } from 'classic-level';
import { codeOf, StartupError } from './http.ts';

/** Items, index entries, stream records and queue messages, as JSON text under a prefix each. */
export type Disk = ClassicLevel<string, string>;

export const keysUnder = (prefix: string) => ({ gte: prefix, lt: `${prefix}\uffff` });

export async function openDisk(dataFolder: string): Promise<Disk> {
  try {
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    const disk: Disk = new ClassicLevel(join(dataFolder, 'table'));
    await disk.open();
    return disk;
  } catch (cause) {
    const reason = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
    const problem =
      codeOf(reason) === 'LEVEL_LOCKED' ? 'is in use by another Kilowire' : `cannot be opened (${reason})`;
    throw new StartupError(`The data folder ${dataFolder} ${problem}. Choose another with --data.`, { cause });
  }
}
