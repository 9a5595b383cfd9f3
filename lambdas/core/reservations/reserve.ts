import type { Reservation } from '../../../schemas/items/reservation.ts';
import type { Verdict } from '../../../schemas/items/tag.ts';
import type { Instant } from '../../../schemas/values.ts';
import { retryOnConflict } from '../../aws/conflict.ts';
import type { Write } from '../../aws/writes.ts';
import { requireFunds } from '../billing/funds.ts';
import { getCharger } from '../chargers/chargers.ts';
import { connectors, isReportedFree } from '../chargers/connectors.ts';
import { newCommand, queueWrites } from '../commands/queue.ts';
import { requireOnline } from '../connections/liveness.ts';
import type { Core } from '../context.ts';
import { Invalid, Refused } from '../errors.ts';
import { newId, newWireNumber } from '../ids.ts';
import { getStation } from '../stations/stations.ts';
import { checkTag } from '../tags/check-tag.ts';
import { tariffInForce } from '../tariffs/tariffs.ts';
import { MINUTE_MS } from '../time/instants.ts';
import { isLive, readRoster } from '../transactions/roster.ts';
import { getTransaction } from '../transactions/transactions.ts';
import { getUser } from '../users/users.ts';
import { claimedBy, claimNames, holds, reservationClaims, reservations } from './reservations.ts';
import { isUnpaid } from './settle.ts';

export interface NewReservation {
  chargerId: string;
  connectorId: number;
  userId: string;
  /** One of the user's tags, if not their main one. */
  idTag?: string;
  expiresAt: Instant;
  requestedBy: string;
}

async function usableTag(core: Core, request: NewReservation): Promise<Verdict> {
  const user = await getUser(core, request.userId);
  const verdict = await checkTag(core, request.idTag ?? user.idTag ?? '');
  if (request.idTag && verdict.userId !== user.id) throw new Invalid('id_tag', "must be one of the user's tags");
  if (verdict.status !== 'Accepted') throw new Refused('tag-refused', `The user's tag is ${verdict.status}`);
  await requireFunds(core, user.id);
  return verdict;
}

/** Gives a write of the roster, which puts this reservation and any start at the same moment in an order. */
async function requireIdle(core: Core, { chargerId, connectorId }: NewReservation): Promise<Write> {
  const roster = await readRoster(core, chargerId);
  const [whole, connector] = await Promise.all(
    [0, connectorId].map((id) => core.table.get(connectors, { chargerId, connectorId: id })),
  );
  const notFree = (why: string) => new Refused('connector-not-free', `Connector ${connectorId} is ${why}`);
  for (const entry of roster.entries.filter((each) => isLive(each) && each.connectorId === connectorId)) {
    const { createdAt } = await getTransaction(core, entry.transactionId);
    if (entry.phase !== 'open' || !isReportedFree(connector, createdAt)) throw notFree('in use');
  }
  // `Reserved` may be left from one that has just ended. If it is not, the charger refuses.
  const obstacle = [whole, connector]
    .map((each) => each?.latest?.status)
    .find((status) => status && status !== 'Available' && status !== 'Reserved');
  if (obstacle) throw notFree(obstacle);
  return roster.replaceWith(roster.entries);
}

/** A connector has one reservation at a time, and so has a driver. */
async function claimsFor(core: Core, reservation: Reservation): Promise<Write[]> {
  const { id: reservationId, chargerId, connectorId, userId, number, createdAt } = reservation;
  const [connectorName, userName] = [claimNames.connector(reservation), claimNames.user(userId)];
  const [ofConnector, ofUser] = await Promise.all([claimedBy(core, connectorName), claimedBy(core, userName)]);
  if (ofConnector.reservation && holds(ofConnector.reservation, createdAt))
    throw new Refused('connector-reserved', `Connector ${connectorId} is reserved already`);
  if (ofUser.reservation && holds(ofUser.reservation, createdAt))
    throw new Refused('already-reserved', `The user already has reservation ${ofUser.reservation.id}`);
  if (ofUser.reservation && isUnpaid(ofUser.reservation))
    throw new Refused('reservation-unpaid', `Reservation ${ofUser.reservation.id} has not been paid`);
  const claim = (name: string) => ({ type: 'reservation-claim', name, reservationId }) as const;
  return [
    reservationClaims.replace(ofConnector.claim, claim(connectorName)),
    reservationClaims.replace(ofUser.claim, claim(userName)),
    reservationClaims.create(claim(claimNames.number(chargerId, number))),
  ];
}

export function reserve(core: Core, request: NewReservation): Promise<Reservation> {
  const { chargerId, connectorId, userId, expiresAt, requestedBy } = request;
  return retryOnConflict(async () => {
    const charger = await getCharger(core, chargerId);
    const { stationId } = charger;
    const { idTag, parentIdTag } = await usableTag(core, request);
    await requireOnline(core, charger);
    const createdAt = core.clock();
    const id = newId(createdAt);
    const intent = { name: 'reserve', reservationId: id } as const;
    const command = newCommand(core, { chargerId, intent, requestedBy, expiresInMs: MINUTE_MS });
    const reservation: Reservation = {
      type: 'reservation',
      id,
      number: newWireNumber(),
      status: 'PENDING',
      chargerId,
      stationId,
      connectorId,
      userId,
      idTag,
      parentIdTag,
      commandId: command.id,
      tariffId: (await tariffInForce(core, { chargerId, stationId }))?.id,
      timeZone: (await getStation(core, stationId)).timeZone,
      createdAt,
      expiresAt,
      dueAt: expiresAt,
    };
    await core.table.write(
      reservations.create(reservation),
      ...(await claimsFor(core, reservation)),
      await requireIdle(core, request),
      ...(await queueWrites(core, command)),
    );
    return reservation;
  });
}
