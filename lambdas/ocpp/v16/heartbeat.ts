import type { V16Handler } from '../handler.ts';

/** Every frame is a sign of life, so there is nothing more to store. */
export const heartbeat: V16Handler<'Heartbeat'> = async (_request, { clock }) => ({ currentTime: clock() });
