import * as z from 'zod';
import { Role } from '../items/user.ts';
import { Name, Time } from './common.ts';

export const IdTag = z
  .string()
  .trim()
  .min(1)
  .max(255)
  .regex(/^\P{C}*$/u, 'must have no control character');

export const NewUser = z.strictObject({
  email: z.email().max(254),
  name: Name,
  role: Role.default('USER'),
  rfid_card_id: IdTag.optional().describe('A virtual tag is generated if left out.'),
});

export const UserView = z
  .object({
    id: z.string(),
    email: z.string(),
    name: z.string(),
    role: Role,
    blocked: z.boolean(),
    rfid_card_id: z.string().nullable(),
    created_at: Time,
  })
  .meta({ id: 'User' });
export type UserView = z.infer<typeof UserView>;

export const NewApiKey = z.strictObject({ name: Name });

export const IssuedApiKey = z.object({
  id: z.string(),
  name: z.string(),
  token: z.string().describe('Shown this once.'),
  created_at: Time,
});
