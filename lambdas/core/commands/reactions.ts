import { connections, isOpen } from '../connections/connections.ts';
import { type Reaction, reaction } from '../work/reactions.ts';
import { outboxes } from './commands.ts';

/** Commands that waited for the charger get their turn when it connects, and again when it has been greeted. */
const wakeOutbox = reaction(connections, async ({ table, clock }, { after: connection }) => {
  const outbox = isOpen(connection) ? await table.get(outboxes, connection) : undefined;
  if (outbox?.queued.length || outbox?.open) await table.write(outboxes.replace(outbox, { ...outbox, dueAt: clock() }));
});

export const commandReactions: Reaction[] = [wakeOutbox];
