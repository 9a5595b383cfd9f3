import type { Profile } from '../../../schemas/items/profile.ts';
import type { RosterEntry } from '../../../schemas/items/roster.ts';
import type { Transaction } from '../../../schemas/items/transaction.ts';
import type { Stored } from '../../aws/collection.ts';
import { retryOnConflict } from '../../aws/conflict.ts';
import type { Write } from '../../aws/writes.ts';
import { requireFunds } from '../billing/funds.ts';
import { getCharger } from '../chargers/chargers.ts';
import { connectors, isReportedFree } from '../chargers/connectors.ts';
import { newCommand, queueWrites } from '../commands/queue.ts';
import { requireOnline } from '../connections/liveness.ts';
import type { Core } from '../context.ts';
import { Refused } from '../errors.ts';
import { newWireNumber } from '../ids.ts';
import { ownReservation } from '../reservations/reservations.ts';
import { checkTag } from '../tags/check-tag.ts';
import { MINUTE_MS, plusMs } from '../time/instants.ts';
import { getUser } from '../users/users.ts';
import { entryOf } from './advance.ts';
import { isTagInUse } from './authorize-start.ts';
import { isLive, readRoster, withEntry } from './roster.ts';
import { getTransaction, newTransaction, transactions } from './transactions.ts';

/** Time for the driver to plug in. */
const START_WITHIN_MS = 3 * MINUTE_MS;
/** The cable may be in already, or still in from the last charge. */
const STARTABLE = ['Available', 'Preparing', 'Occupied', 'Finishing'];

export interface RemoteStart {
  chargerId: string;
  connectorId: number;
  userId: string;
  requestedBy: string;
  profile?: Profile;
  limit?: Transaction['limit'];
}

async function usableTagOf(core: Core, request: RemoteStart, reservedTag?: string): Promise<string> {
  const user = await getUser(core, request.userId);
  if (user.blocked) throw new Refused('user-blocked', `User ${user.id} is blocked`);
  const idTag = reservedTag ?? user.idTag;
  if (!idTag) throw new Refused('no-tag', `User ${user.id} has no tag to start with`);
  const { status } = await checkTag(core, idTag);
  if (status !== 'Accepted') throw new Refused('tag-refused', `The user's tag is ${status}`);
  if (await isTagInUse(core, idTag, request)) throw new Refused('already-charging', 'The user is charging elsewhere');
  await requireFunds(core, user.id);
  return idTag;
}

const awaitsDriver = ({ phase, idTag, remoteStartId }: RosterEntry): boolean =>
  phase === 'open' && idTag === undefined && remoteStartId === undefined;

/** Gives the transaction that a 2.x charger began when the cable went in, if there is one. */
async function requireFree(
  core: Core,
  { chargerId, connectorId }: RemoteStart,
  entries: RosterEntry[],
  isHolder: boolean,
): Promise<RosterEntry | undefined> {
  const whole = await core.table.get(connectors, { chargerId, connectorId: 0 });
  const connector = await core.table.get(connectors, { chargerId, connectorId });
  const notFree = (why: string) => new Refused('connector-not-free', `Connector ${connectorId} is ${why}`);
  let awaiting: RosterEntry | undefined;
  for (const entry of entries.filter((each) => isLive(each) && each.connectorId === connectorId)) {
    const { createdAt } = await getTransaction(core, entry.transactionId);
    // It has lost its stop, and the new start will close it.
    if (entry.phase === 'open' && isReportedFree(connector, createdAt)) continue;
    if (!awaitsDriver(entry)) throw notFree('in use');
    awaiting = entry;
  }
  const startable = [...STARTABLE, ...(awaiting ? ['SuspendedEVSE'] : []), ...(isHolder ? ['Reserved'] : [])];
  const obstacle = [whole, connector]
    .map((each) => each?.latest?.status)
    .find((status) => status && !startable.includes(status));
  if (obstacle) throw notFree(obstacle);
  return awaiting;
}

export function requestStart(core: Core, request: RemoteStart): Promise<{ transactionId: string; commandId: string }> {
  const { chargerId, connectorId, userId, requestedBy, profile } = request;
  return retryOnConflict(async () => {
    const charger = await getCharger(core, chargerId);
    // The roster is read first, since a reservation made after this read moves it on.
    const roster = await readRoster(core, chargerId);
    const reservation = await ownReservation(core, request);
    const idTag = await usableTagOf(core, request, reservation?.idTag);
    const { protocol } = await requireOnline(core, charger);
    const awaiting = await requireFree(core, request, roster.entries, reservation !== undefined);

    const before = awaiting && (await getTransaction(core, awaiting.transactionId));
    const base = before ?? newTransaction(core, { ...charger, protocol });
    const remoteStartId = newWireNumber();
    const intent = { name: 'remoteStart', transactionId: base.id, connectorId, idTag, remoteStartId, profile } as const;
    const command = newCommand(core, { chargerId, intent, requestedBy, expiresInMs: MINUTE_MS });
    const expiresAt = plusMs(core.clock(), START_WITHIN_MS);
    const remoteStart = { id: remoteStartId, userId, commandId: command.id, expiresAt };
    const transaction = { ...base, connectorId, userId, remoteStart, limit: request.limit, dueAt: expiresAt };
    const entry = { ...(awaiting ?? { ...entryOf(transaction, 'pending'), idTag }), remoteStartId };
    await core.table.write(
      transactions.replace(before, transaction),
      roster.replaceWith(withEntry(roster.entries, transaction.id, entry)),
      ...(await queueWrites(core, command)),
    );
    return { transactionId: transaction.id, commandId: command.id };
  });
}

/** A start that never began ends; a transaction that was running before it was asked for goes on without the driver. */
export async function endRemoteStart(
  core: Core,
  before: Stored<Transaction>,
  ending: Pick<Transaction, 'status' | 'failure'>,
  ...also: Write[]
): Promise<void> {
  if (!before.remoteStart?.expiresAt) return;
  const roster = await readRoster(core, before.chargerId);
  const entry = roster.entries.find(({ transactionId, phase }) => transactionId === before.id && phase !== 'pending');
  const after: Transaction =
    before.status === 'STARTED'
      ? { ...before, ...ending, remoteStart: { ...before.remoteStart, expiresAt: undefined }, dueAt: undefined }
      : { ...before, userId: undefined, remoteStart: undefined, limit: undefined, dueAt: core.clock() };
  await core.table.write(
    transactions.replace(before, after),
    roster.replaceWith(withEntry(roster.entries, before.id, entry && { ...entry, remoteStartId: undefined })),
    ...also,
  );
}
