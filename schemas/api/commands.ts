import * as z from 'zod';
import { CommandStatus } from '../items/command.ts';
import { Time } from './common.ts';

export const NewCommand = z.strictObject({
  action: z.string().max(100),
  payload: z.record(z.string(), z.unknown()).default({}),
});

export const CommandView = z
  .object({
    id: z.string(),
    charger_id: z.string(),
    status: CommandStatus,
    action: z.string().nullable().describe('Null until a version-neutral command is sent.'),
    payload: z.unknown(),
    response: z.unknown(),
    error: z.object({ code: z.string(), description: z.string() }).nullable(),
    created_at: Time,
    expires_at: Time,
    sent_at: Time.nullable(),
    finished_at: Time.nullable(),
  })
  .meta({ id: 'Command' });
export type CommandView = z.infer<typeof CommandView>;
