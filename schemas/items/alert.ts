import * as z from 'zod';
import { Instant } from '../values.ts';

export const Alert = z.object({
  type: z.literal('alert'),
  /** Made from the kind and the subject, so that raising it twice changes nothing. */
  id: z.string(),
  kind: z.string(),
  subject: z.string(),
  message: z.string(),
  chargerId: z.string().optional(),
  transactionId: z.string().optional(),
  raisedAt: Instant,
  clearedAt: Instant.optional(),
});
export type Alert = z.infer<typeof Alert>;
