import type { RosterEntry } from '../../../schemas/items/roster.ts';
import type { Verdict } from '../../../schemas/items/tag.ts';
import type { Write } from '../../aws/writes.ts';
import type { Inbound } from '../context.ts';
import { checkTag } from '../tags/check-tag.ts';
import { isClockSet } from '../time/instants.ts';
import { abandon } from './abandon.ts';
import { advance, type Standing } from './advance.ts';
import { authorizeStart } from './authorize-start.ts';
import { facts, type Report, toFact } from './facts.ts';
import type { Location } from './locate.ts';
import { type RosterView, withEntry } from './roster.ts';
import { getTransaction, isUnderWay, transactions } from './transactions.ts';

async function judge(
  inbound: Inbound,
  report: Report,
  { transaction }: Location,
): Promise<{ verdict?: Verdict; writes: Write[] }> {
  if (report.token === undefined) return { writes: [] };
  if (report.kind === 'stop' || !isUnderWay(transaction))
    return { verdict: await checkTag(inbound, report.token), writes: [] };
  return authorizeStart(inbound, report.token, {
    ...transaction,
    connectorId: transaction.connectorId ?? report.connectorId,
  });
}

/** 1.6 starts come in order. 2.x events may not, so there the charger's clock decides, if it is set. */
function isOvertaken(report: Report, own: RosterEntry, rival: RosterEntry): boolean {
  const ownAt = own.startedAt ?? report.at;
  return Boolean(report.isNamedByCharger) && isClockSet(ownAt) && ownAt < (rival.startedAt ?? '');
}

/** One open transaction a connector: the older of two has lost its stop. */
async function keepOneOpen(inbound: Inbound, report: Report, standing: Standing, entries: RosterEntry[]) {
  const now = inbound.clock();
  const { entry } = standing;
  const isRival = (each: RosterEntry) => each.phase === 'open' && each.connectorId === entry?.connectorId;
  const rival = entry?.phase === 'open' && entry.connectorId !== undefined ? entries.find(isRival) : undefined;
  if (!entry || !rival) return { standing, entries, writes: [] };
  if (isOvertaken(report, entry, rival)) {
    const { fact, ...abandoned } = abandon(standing.transaction, 'Superseded', now, rival.startedAt);
    return { standing: abandoned, entries, writes: [fact] };
  }
  const before = await getTransaction(inbound, rival.transactionId);
  const abandoned = abandon(before, 'Superseded', now, isClockSet(entry.startedAt) ? entry.startedAt : undefined);
  const writes = [transactions.replace(before, abandoned.transaction), abandoned.fact];
  return { standing, entries: withEntry(entries, before.id, abandoned.entry), writes };
}

/** Stores a fact and all that follows from it in one DynamoDB transaction, which fails if the roster has moved on. */
export async function commitReport(
  inbound: Inbound,
  roster: RosterView,
  report: Report,
  location: Location,
): Promise<Verdict | undefined> {
  const { transaction, moved = [] } = location;
  const { verdict, writes: tagWrites } = await judge(inbound, report, location);
  const fact = { ...toFact(inbound, report, transaction.id, location.isInferred), verdict };
  const advanced = [fact, ...moved].reduce((standing, each) => advance(standing, each, inbound.clock()), {
    transaction,
    entry: roster.entries.find(({ transactionId }) => transactionId === transaction.id),
  });

  const others = withEntry(roster.entries, transaction.id, undefined);
  const { standing, entries, writes } = await keepOneOpen(inbound, report, advanced, others);
  await inbound.table.write(
    facts.put(fact),
    transactions.replace(location.before, standing.transaction),
    roster.replaceWith(withEntry(entries, transaction.id, standing.entry)),
    ...location.writes,
    ...tagWrites,
    ...writes,
  );
  return verdict;
}
