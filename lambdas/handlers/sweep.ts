import { publishAge } from '../aws/metrics.ts';
import { closeStaleConnections } from '../core/connections/liveness.ts';
import { overdueAgeS, unbilledAgeS } from '../core/work/backlog.ts';
import { runAll } from '../core/work/reactions.ts';
import { scheduleOverdue } from '../core/work/schedule.ts';
import { core } from './wiring/core.ts';

async function measureBacklog(): Promise<void> {
  publishAge('UnbilledAge', await unbilledAgeS(core));
  publishAge('OverdueWorkAge', await overdueAgeS(core));
}

export function handler(): Promise<void> {
  return runAll([scheduleOverdue(core), closeStaleConnections(core), measureBacklog()]);
}
