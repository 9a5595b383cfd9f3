import { Argument, type Command } from 'commander';
import type { DeadLettersView, RedriveView } from '../../schemas/api/dead-letters.ts';
import { type DeadLetterName, QUEUES, type QueueName } from '../../schemas/environment.ts';
import type { Api } from '../api-client.ts';
import { type ApiFlags, apiCommand, apiOf, conclude } from './conventions.ts';

interface Outcome {
  queue: DeadLetterName;
  moved: number;
  left: number;
}

/** It stops at the number that was there, or messages that keep failing could go round for ever. */
async function redrive(api: Api, { queue, messages }: DeadLettersView): Promise<Outcome> {
  let moved = 0;
  for (;;) {
    const step = await api<RedriveView>('POST', `/dead-letters/${queue}/redrive`);
    moved += step.moved;
    if (!step.more || moved >= messages) return { queue, moved, left: Math.max(0, messages - moved) };
    console.error(`${queue}: ${moved} of ${messages}`);
  }
}

function describe({ queues }: { queues: Outcome[] }): string {
  const lines = queues
    .filter(({ moved, left }) => moved || left)
    .map(({ queue, moved, left }) =>
      queue === 'stream'
        ? `stream: ${left} left. These only name changes that were skipped; see docs/command-line.md.`
        : `${queue}: ${moved} moved back, ${left} left.`,
    );
  return lines.join('\n') || 'There are no dead letters.';
}

async function runRedrive(only: QueueName | undefined, flags: ApiFlags & { dryRun?: boolean }): Promise<void> {
  const api = apiOf(flags);
  const { items } = await api<{ items: DeadLettersView[] }>('GET', '/dead-letters');
  const queues = await Promise.all(
    items
      .filter(({ queue }) => !only || queue === only)
      .map((each) =>
        flags.dryRun || each.queue === 'stream'
          ? { queue: each.queue, moved: 0, left: each.messages }
          : redrive(api, each),
      ),
  );
  conclude(flags, { ok: queues.every(({ left }) => !left), queues }, describe);
}

export function redriveCommand(): Command {
  return apiCommand('redrive', { fault: 'dead letters are left' })
    .description('move dead letters back to their queues')
    .addArgument(new Argument('[queue]', 'all by default').choices(QUEUES))
    .option('--dry-run', 'only count them')
    .action(runRedrive);
}
