import { changesIn, type StreamEvent } from '../aws/stream.ts';
import { commandReactions } from '../core/commands/reactions.ts';
import { transactionReactions } from '../core/transactions/reactions.ts';
import { type Reaction, runAll } from '../core/work/reactions.ts';
import { scheduleChanged } from '../core/work/schedule.ts';
import { core } from './wiring/core.ts';

const reactions: Reaction[] = [
  // First, and for every type of item: all other work follows from it.
  scheduleChanged,
  ...commandReactions,
  ...transactionReactions,
];

export async function handler(event: StreamEvent): Promise<void> {
  const changes = changesIn(event);
  await runAll(reactions.map((react) => react(core, changes)));
}
