import * as z from 'zod';
import { Instant } from '../values.ts';

export const RateUnit = z.enum(['A', 'W']);
export type RateUnit = z.infer<typeof RateUnit>;

export const Purpose = z.enum(['CHARGER_MAX', 'DEFAULT', 'TRANSACTION']);
export type Purpose = z.infer<typeof Purpose>;

export const Schedule = z.object({
  unit: RateUnit,
  /** Without it, the periods count from the start of the transaction. */
  startsAt: Instant.optional(),
  durationS: z.number().optional(),
  minRate: z.number().optional(),
  periods: z.array(z.object({ startS: z.number(), limit: z.number(), phases: z.number().optional() })),
});
export type Schedule = z.infer<typeof Schedule>;

/** A charging profile in any version. */
export const Profile = z.object({
  id: z.int(),
  purpose: Purpose,
  stackLevel: z.int(),
  recurs: z.enum(['Daily', 'Weekly']).optional(),
  validFrom: Instant.optional(),
  validTo: Instant.optional(),
  /** The id on the wire of the transaction that it limits. */
  reference: z.string().optional(),
  schedule: Schedule,
});
export type Profile = z.infer<typeof Profile>;

/** A profile that a charger has accepted or reported. */
export const InstalledProfile = z.object({
  type: z.literal('installed-profile'),
  chargerId: z.string(),
  profileId: z.int(),
  connectorId: z.int(),
  /** `OTHER` is a purpose that only the charger can give, such as a limit from the grid. */
  profile: Profile.extend({ purpose: z.enum([...Purpose.options, 'OTHER']) }),
  transactionId: z.string().optional(),
  /** Who set it, by the charger's report. */
  source: z.string().optional(),
  knownAt: Instant,
});
export type InstalledProfile = z.infer<typeof InstalledProfile>;

export const ProfileFilter = z.object({
  profileId: z.int().optional(),
  connectorId: z.int().optional(),
  purpose: Purpose.optional(),
  stackLevel: z.int().optional(),
});
export type ProfileFilter = z.infer<typeof ProfileFilter>;

export const profileIntents = [
  z.object({
    name: z.literal('setProfile'),
    connectorId: z.int(),
    profile: Profile,
    transactionId: z.string().optional(),
    /** The station whose load balancing waits for the outcome. */
    balancedStationId: z.string().optional(),
  }),
  ProfileFilter.extend({ name: z.literal('clearProfiles') }),
  z.object({ name: z.literal('reportProfiles'), requestId: z.int() }),
  z.object({
    name: z.literal('compositeSchedule'),
    connectorId: z.int(),
    durationS: z.int(),
    unit: RateUnit.optional(),
  }),
] as const;
