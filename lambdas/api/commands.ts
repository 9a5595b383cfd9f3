import { CommandView, NewCommand } from '../../schemas/api/commands.ts';
import { IdParams } from '../../schemas/api/common.ts';
import type { Command } from '../../schemas/items/command.ts';
import { isSentToCharger } from '../../schemas/ocpp/directions.ts';
import { PROTOCOLS } from '../../schemas/ocpp/protocol.ts';
import { getCharger } from '../core/chargers/chargers.ts';
import { getCommand } from '../core/commands/commands.ts';
import { queueCommand } from '../core/commands/queue.ts';
import { connections } from '../core/connections/connections.ts';
import { checkCall } from '../ocpp/intents/call.ts';
import { maskSecrets } from '../ocpp/secrets.ts';
import { route } from './route.ts';

export function toCommandView(command: Command): CommandView {
  const call = command.sent ?? (command.intent.name === 'call' ? command.intent : undefined);
  return {
    id: command.id,
    charger_id: command.chargerId,
    status: command.status,
    action: call?.action ?? null,
    payload: maskSecrets(call?.payload ?? null),
    response: maskSecrets(command.response ?? null),
    error: command.error ?? null,
    created_at: command.createdAt,
    expires_at: command.expiresAt,
    sent_at: command.sent?.at ?? null,
    finished_at: command.finishedAt ?? null,
  };
}

export const commandRoutes = [
  route({
    id: 'createCommand',
    method: 'post',
    path: '/chargers/{id}/commands',
    summary: 'Queue any OCPP call to a charger',
    access: 'admin',
    params: IdParams,
    body: NewCommand,
    status: 202,
    response: CommandView,
    async handle({ core, caller, params, body }) {
      const { id: chargerId } = await getCharger(core, params.id);
      const spoken = (await core.table.get(connections, { chargerId }))?.protocol;
      checkCall(body, spoken ?? PROTOCOLS.find((protocol) => isSentToCharger(protocol, body.action)) ?? 'ocpp1.6');
      return toCommandView(
        await queueCommand(core, { chargerId, intent: { name: 'call', ...body }, requestedBy: caller.id }),
      );
    },
  }),
  route({
    id: 'getCommand',
    method: 'get',
    path: '/commands/{id}',
    summary: 'A command and its reply',
    access: 'owner',
    params: IdParams,
    response: CommandView,
    ownerOf: async (core, { id }) => (await getCommand(core, id)).requestedBy,
    handle: async ({ core, params }) => toCommandView(await getCommand(core, params.id)),
  }),
];
