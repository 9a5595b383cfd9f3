import { CommandView, type Expiring, WaitQuery } from '../../schemas/api/commands.ts';
import { IdParams } from '../../schemas/api/common.ts';
import type { Command, Intent } from '../../schemas/items/command.ts';
import { isSentToCharger } from '../../schemas/ocpp/directions.ts';
import { PROTOCOLS, type Protocol } from '../../schemas/ocpp/protocol.ts';
import { getCharger } from '../core/chargers/chargers.ts';
import { offerPassword } from '../core/chargers/rotation.ts';
import { type NewCommand, newCommand, queueCommand } from '../core/commands/queue.ts';
import { awaitCommand } from '../core/commands/wait.ts';
import { connections } from '../core/connections/connections.ts';
import type { Core } from '../core/context.ts';
import { Invalid } from '../core/errors.ts';
import { SECOND_MS } from '../core/time/instants.ts';
import { checkCall } from '../ocpp/intents/call.ts';
import { newPasswordIn } from '../ocpp/intents/password.ts';
import { translate } from '../ocpp/intents/translate.ts';
import { maskSecrets } from '../ocpp/secrets.ts';

/** What every route that queues a command is given. */
export interface CommandRequest {
  core: Core;
  caller: { id: string };
  params: { id: string };
  query: WaitQuery;
  body: Expiring;
}

export function toCommandView(command: Command): CommandView {
  const call = command.sent ?? (command.intent.name === 'call' ? command.intent : undefined);
  return {
    id: command.id,
    charger_id: command.chargerId,
    status: command.status,
    intent: command.intent.name,
    action: call?.action ?? null,
    payload: maskSecrets(call?.payload ?? null),
    response: maskSecrets(command.response ?? null),
    error: command.error ?? null,
    requested_by: command.requestedBy ?? null,
    created_at: command.createdAt,
    expires_at: command.expiresAt,
    sent_at: command.sent?.at ?? null,
    finished_at: command.finishedAt ?? null,
  };
}

export function commandFields({ caller, params, body }: CommandRequest, intent: Intent): NewCommand {
  const expiresInMs = body.expires_in_s && body.expires_in_s * SECOND_MS;
  return { chargerId: params.id, intent, requestedBy: caller.id, expiresInMs };
}

/** The version of a charger's latest connection. Throws NotFound for an unknown charger. */
export async function protocolOf(core: Core, chargerId: string): Promise<Protocol | undefined> {
  await getCharger(core, chargerId);
  return (await core.table.get(connections, { chargerId }))?.protocol;
}

/** Throws Invalid unless the command is valid in the charger's version, or in some version if it never connected. */
export async function checkCommand(core: Core, command: Command, spoken: Protocol | undefined): Promise<void> {
  const { intent } = command;
  const possible = PROTOCOLS.filter((protocol) => intent.name !== 'call' || isSentToCharger(protocol, intent.action));
  let refusal: Invalid | undefined;
  for (const protocol of spoken ? [spoken] : possible) {
    try {
      return checkCall(await translate(core, command, protocol), protocol);
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? new Invalid('action', 'No version of OCPP has such a call to a charger');
}

/** Checks a command, queues it, and waits for its reply for as long as the request asks. */
export async function sendCommand(request: CommandRequest, intent: Intent): Promise<CommandView> {
  const { core, params, query } = request;
  const fields = commandFields(request, intent);
  await checkCommand(core, newCommand(core, fields), await protocolOf(core, params.id));
  const password = newPasswordIn(intent);
  if (password !== undefined && password.length < 8) throw new Invalid('value', 'A password needs 8 characters');
  const command = await (password ? offerPassword(core, fields, password) : queueCommand(core, fields));
  return toCommandView(await awaitCommand(core, command, query.wait * SECOND_MS));
}

/** What the routes that queue commands have in common. */
export const QUEUES_A_COMMAND = {
  method: 'post',
  access: 'admin',
  params: IdParams,
  query: WaitQuery,
  status: 202,
  response: CommandView,
} as const;
