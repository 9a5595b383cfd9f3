import type { V2Handler } from '../handler.ts';

/** Every frame is a sign of life, so there is nothing more to store. */
export const heartbeat: V2Handler<'Heartbeat'> = async (_request, { clock }) => ({ currentTime: clock() });
