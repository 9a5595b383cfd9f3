import * as z from 'zod';
import { InstalledProfile, Purpose, RateUnit, type Schedule } from '../items/profile.ts';
import { Time, TimeInput } from './common.ts';

const Seconds = z.int32().min(0);
const Rate = z.number().min(0).max(10_000_000).multipleOf(0.1);
const ConnectorOrWhole = z.int().min(0).max(999);
const StackLevel = z.int().min(0).max(999);

const Periods = z
  .array(z.strictObject({ start_s: Seconds, limit: Rate, phases: z.int().min(1).max(3).optional() }))
  .min(1)
  .max(200)
  .refine(
    (periods) =>
      periods.every(({ start_s }, index) => (index ? start_s > (periods[index - 1]?.start_s ?? 0) : !start_s)),
    'must start at 0 and be in order of time',
  );

export const ScheduleInput = z
  .strictObject({
    unit: RateUnit,
    starts_at: TimeInput.optional().describe('Without it, the periods count from the start of the transaction.'),
    duration_s: Seconds.min(1).optional(),
    min_rate: Rate.optional(),
    periods: Periods,
  })
  .transform(
    ({ unit, starts_at, duration_s, min_rate, periods }): Schedule => ({
      unit,
      startsAt: starts_at,
      durationS: duration_s,
      minRate: min_rate,
      periods: periods.map(({ start_s, limit, phases }) => ({ startS: start_s, limit, phases })),
    }),
  );

export const NewProfile = z
  .strictObject({
    connector_id: ConnectorOrWhole.default(0).describe('0 is the whole charger, or each of its connectors.'),
    purpose: Purpose,
    stack_level: StackLevel.default(0),
    recurs: z.enum(['Daily', 'Weekly']).optional(),
    valid_from: TimeInput.optional(),
    valid_to: TimeInput.optional(),
    schedule: ScheduleInput,
  })
  .superRefine(({ connector_id, purpose, recurs, valid_from, valid_to, schedule }, context) => {
    const fault = (message: string, ...path: string[]) => context.addIssue({ code: 'custom', path, message });
    if (purpose === 'CHARGER_MAX' && connector_id) fault("must be 0 for the charger's maximum", 'connector_id');
    if (purpose === 'TRANSACTION' && !connector_id) fault("must be the transaction's connector", 'connector_id');
    if (valid_from && valid_to && valid_to <= valid_from) fault('must be after valid_from', 'valid_to');
    if (recurs && !schedule.startsAt) fault('is needed for a profile that recurs', 'schedule', 'starts_at');
  });

export const ProfileCriteria = z.strictObject({
  connector_id: ConnectorOrWhole.optional(),
  purpose: Purpose.optional(),
  stack_level: StackLevel.optional(),
});

export const CompositeRequest = z.strictObject({
  connector_id: ConnectorOrWhole.default(0),
  duration_s: Seconds.min(1).default(86_400),
  unit: RateUnit.optional(),
});

export const ScheduleView = z.object({
  unit: RateUnit,
  starts_at: Time.nullable(),
  duration_s: z.number().nullable(),
  min_rate: z.number().nullable(),
  periods: z.array(z.object({ start_s: z.number(), limit: z.number(), phases: z.number().nullable() })),
});
export type ScheduleView = z.infer<typeof ScheduleView>;

export const ProfileView = z
  .object({
    id: z.int(),
    connector_id: z.int(),
    purpose: InstalledProfile.shape.profile.shape.purpose,
    stack_level: z.int(),
    recurs: z.enum(['Daily', 'Weekly']).nullable(),
    valid_from: Time.nullable(),
    valid_to: Time.nullable(),
    transaction_id: z.string().nullable(),
    source: z.string().nullable().describe('Who set it, where the charger reported it.'),
    schedule: ScheduleView,
    known_at: Time,
  })
  .meta({ id: 'ChargingProfile' });
export type ProfileView = z.infer<typeof ProfileView>;

export const CompositeView = z.object({
  command_id: z.string(),
  status: z.string().describe("The charger's answer, or the command's status while there is none."),
  schedule: ScheduleView.nullable(),
});
export type CompositeView = z.infer<typeof CompositeView>;
