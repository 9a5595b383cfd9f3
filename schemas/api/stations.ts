import * as z from 'zod';
import { Name, Time } from './common.ts';

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

export const TimeZone = z.string().max(64).refine(isTimeZone, 'must be an IANA time zone, such as Asia/Kolkata');

export const NewStation = z.strictObject({
  name: Name,
  address: z.string().trim().min(1).max(500),
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  time_zone: TimeZone,
  require_signatures: z.boolean().optional().describe('Hold each transaction that has no valid signed meter value.'),
});

export const StationChange = NewStation.partial();

export const StationView = z
  .object({ id: z.string(), ...NewStation.shape, require_signatures: z.boolean(), created_at: Time })
  .meta({ id: 'Station' });
export type StationView = z.infer<typeof StationView>;
