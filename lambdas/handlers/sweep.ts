import { closeStaleConnections } from '../core/connections/liveness.ts';
import { runAll } from '../core/work/reactions.ts';
import { scheduleOverdue } from '../core/work/schedule.ts';
import { core } from './wiring/core.ts';

export function handler(): Promise<void> {
  return runAll([scheduleOverdue(core), closeStaleConnections(core)]);
}
