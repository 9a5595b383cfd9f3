import * as z from 'zod';
import { Decimal, Instant } from '../values.ts';

export const Tariff = z.object({
  type: z.literal('tariff'),
  id: z.string(),
  /** `global`, `station#<id>` or `charger#<id>`. */
  scope: z.string(),
  validFrom: Instant,
  ratePerKwh: Decimal,
  createdAt: Instant,
});
export type Tariff = z.infer<typeof Tariff>;
