import * as z from 'zod';
import { Instant } from '../values.ts';

export const Charger = z.object({
  type: z.literal('charger'),
  id: z.string(),
  stationId: z.string(),
  passwordHash: z.string(),
  heartbeatIntervalS: z.int(),
  commandTimeoutS: z.int(),
  /** Its handshakes are refused. */
  disabled: z.boolean().optional(),
  vendor: z.string().optional(),
  model: z.string().optional(),
  serialNumber: z.string().optional(),
  firmwareVersion: z.string().optional(),
  bootedAt: Instant.optional(),
  createdAt: Instant,
});
export type Charger = z.infer<typeof Charger>;
