import { chargers } from '../chargers/chargers.ts';
import { connections, isOpen } from '../connections/connections.ts';
import type { Core } from '../context.ts';
import { type Reaction, reaction } from '../work/reactions.ts';
import { outboxes } from './commands.ts';

async function wake({ table, clock }: Core, chargerId: string): Promise<void> {
  const outbox = await table.get(outboxes, { chargerId });
  if (outbox?.queued.length || outbox?.open) await table.write(outboxes.replace(outbox, { ...outbox, dueAt: clock() }));
}

/** Commands that waited for the charger get their turn when it connects, and again when it has been greeted. */
const wakeOnConnection = reaction(connections, async (core, { after: connection }) => {
  if (isOpen(connection)) await wake(core, connection.chargerId);
});

const wakeAfterRejection = reaction(chargers, async (core, { before, after }) => {
  if (before?.bootStatus === 'Rejected' && after.bootStatus !== 'Rejected') await wake(core, after.id);
});

export const commandReactions: Reaction[] = [wakeOnConnection, wakeAfterRejection];
