import type { V2Routing } from '../handler.ts';
import { authorize } from './authorize.ts';
import { bootNotification } from './boot-notification.ts';
import { heartbeat } from './heartbeat.ts';
import { meterValues } from './meter-values.ts';
import { statusNotification } from './status-notification.ts';
import { transactionEvent } from './transaction-event.ts';

/** For 2.0.1 and 2.1. An action that the connection's version lacks never gets this far. */
export const v2Routing: V2Routing = {
  Authorize: authorize,
  BootNotification: bootNotification,
  Heartbeat: heartbeat,
  MeterValues: meterValues,
  StatusNotification: statusNotification,
  TransactionEvent: transactionEvent,
};
