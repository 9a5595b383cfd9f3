import * as z from 'zod';
import { Instant } from '../values.ts';

export const Station = z.object({
  type: z.literal('station'),
  id: z.string(),
  name: z.string(),
  address: z.string(),
  latitude: z.number(),
  longitude: z.number(),
  timeZone: z.string(),
  createdAt: Instant,
});
export type Station = z.infer<typeof Station>;
