import type * as V16 from '../../schemas/ocpp/generated/v16.ts';
import type * as V2 from '../../schemas/ocpp/generated/v201.ts';
import type { Outlet } from './outlet.ts';

type V16Profile = V16.Requests['SetChargingProfile']['csChargingProfiles'];
export type WireProfile = V16Profile | V2.Requests['SetChargingProfile']['chargingProfile'];

export interface HeldProfile {
  id: number;
  connectorId: number;
  purpose: string;
  stackLevel: number;
  schedule?: V16Profile['chargingSchedule'];
  /** For a transaction's profile: which of the outlet's charges it is for. */
  charge?: number;
  wire: WireProfile;
}

const VOLTAGE_V = 230;
const CYCLE_S = { Daily: 86_400, Weekly: 604_800 };
/** How finely a composite schedule is drawn. */
const RESOLUTION_S = 60;

export function toHeld(wire: WireProfile, connectorId: number, charge?: number): HeldProfile {
  const { chargingProfilePurpose: purpose, stackLevel } = wire;
  const own =
    'id' in wire
      ? { id: wire.id, schedule: wire.chargingSchedule[0] }
      : { id: wire.chargingProfileId, schedule: wire.chargingSchedule };
  return { ...own, connectorId, purpose, stackLevel, charge, wire };
}

/** In watts, or undefined where the profile says nothing of this moment. */
function ownLimitAt({ wire, schedule }: HeldProfile, outlet: Outlet, atMs: number): number | undefined {
  const { validFrom, validTo, recurrencyKind } = wire;
  if (!schedule || (validFrom && atMs < Date.parse(validFrom)) || (validTo && atMs >= Date.parse(validTo)))
    return undefined;
  const sinceS = (atMs - (schedule.startSchedule ? Date.parse(schedule.startSchedule) : outlet.pluggedAtMs)) / 1000;
  const elapsedS = recurrencyKind ? sinceS % CYCLE_S[recurrencyKind] : sinceS;
  const period = schedule.chargingSchedulePeriod.findLast(({ startPeriod }) => startPeriod <= elapsedS);
  if (!period || elapsedS >= (schedule.duration ?? Number.POSITIVE_INFINITY)) return undefined;
  const phases = Math.min(period.numberPhases ?? 3, outlet.phases);
  return schedule.chargingRateUnit === 'W' ? period.limit : period.limit * VOLTAGE_V * phases;
}

/** The highest stack level of each purpose counts. A transaction's profile replaces the default; a maximum caps both. */
export function limitAt(profiles: HeldProfile[], outlet: Outlet, atMs: number): number {
  const limitOf = (purpose: RegExp): number | undefined =>
    profiles
      .filter((each) => purpose.test(each.purpose))
      .sort((a, b) => b.stackLevel - a.stackLevel || b.connectorId - a.connectorId)
      .map((each) => ownLimitAt(each, outlet, atMs))
      .find((limit) => limit !== undefined);
  const limits = [limitOf(/^TxProfile/) ?? limitOf(/^TxDefault/), limitOf(/MaxProfile/)];
  return Math.min(...limits.filter((limit) => limit !== undefined));
}

/** The composite schedule of some outlets together, for a week at most. */
export function periodsOf(
  limited: { outlet: Outlet; profiles: HeldProfile[] }[],
  fromMs: number,
  durationS: number,
  unit: 'A' | 'W',
): { startPeriod: number; limit: number }[] {
  const periods: { startPeriod: number; limit: number }[] = [];
  for (let startPeriod = 0; startPeriod < Math.min(durationS, CYCLE_S.Weekly); startPeriod += RESOLUTION_S) {
    let total = 0;
    for (const { outlet, profiles } of limited) {
      const limitW = Math.min(limitAt(profiles, outlet, fromMs + startPeriod * 1000), outlet.ratedW);
      total += unit === 'W' ? limitW : limitW / VOLTAGE_V / outlet.phases;
    }
    const limit = Math.round(total);
    if (limit !== periods.at(-1)?.limit) periods.push({ startPeriod, limit });
  }
  return periods;
}
