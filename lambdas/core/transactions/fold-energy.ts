import Big from 'big.js';
import type { Fact } from '../../../schemas/items/fact.ts';
import type { Hold } from '../../../schemas/items/transaction.ts';
import type { CurvePoint } from '../metering/curve.ts';
import { type PowerPoint, powerDisagreement } from '../metering/power-check.ts';
import { type Measurement, measure, type Point } from '../metering/registers.ts';
import { POWER } from '../metering/samples.ts';
import { inOrder, startRegisterOf, stopRegisterOf, type Total, totalsOf } from './registers-of.ts';

export interface Energy {
  energyWh: Big;
  startRegisterWh?: Big;
  endRegisterWh?: Big;
  hasStartRegister: boolean;
  hasEndRegister: boolean;
  /** Whether a reading that did not name the transaction was counted. */
  restsOnInferred: boolean;
  curve: CurvePoint[];
  powers: PowerPoint[];
  holds: Hold[];
}

/** Clock-aligned samples that name no transaction often give the lifetime register where the others count from zero. */
function registerTotalsOf(facts: Fact[]): Total[] {
  const totals = facts.flatMap((fact) => totalsOf(fact)).sort(inOrder);
  const hasOwn = facts.some((fact) => fact.kind === 'update' && !fact.inferred && totalsOf(fact).length > 0);
  return hasOwn ? totals.filter(({ isWeak, context }) => !isWeak || context !== 'Sample.Clock') : totals;
}

function toCurve({ chain, energyWh }: Measurement, start: Point): CurvePoint[] {
  let latestAt = '';
  return chain.flatMap(({ at, wh }) => {
    if (!at || at < latestAt) return [];
    latestAt = at;
    const deliveredWh = wh.gt(start.wh) ? wh.minus(start.wh) : Big(0);
    return [{ at, energyWh: deliveredWh.gt(energyWh) ? energyWh : deliveredWh }];
  });
}

function jumpHolds({ jumps, energyWh }: Measurement): Hold[] {
  const [first] = jumps;
  if (!first) return [];
  const restWh = jumps.reduce((rest, { from, to }) => rest.minus(to.wh.minus(from.wh)), energyWh);
  const [from, to] = [first.from, first.to].map(({ wh, at }) => `${wh.toFixed()} Wh at ${at ?? 'an unknown time'}`);
  const detail = `The register went from ${from} to ${to}, faster than the connector can deliver`;
  return [{ reason: 'implausible-step', detail, proposedEnergyWh: (restWh.gt(0) ? restWh : Big(0)).toFixed() }];
}

function powerHolds(curve: CurvePoint[], powers: PowerPoint[]): Hold[] {
  const disagreement = powerDisagreement(curve, powers);
  if (!disagreement) return [];
  const [byRegister, byPower] = [disagreement.byRegisterWh, disagreement.byPowerWh].map((wh) => wh.toFixed(0));
  const detail = `The register rose by ${byRegister} Wh while the power readings add up to ${byPower} Wh`;
  return [{ reason: 'register-disagrees-with-power', detail, proposedEnergyWh: byPower }];
}

const NO_START_READING: Hold = {
  reason: 'start-reading-missing',
  detail: 'The charger gave the register at the end only',
  proposedEnergyWh: '0',
};

export function foldEnergy(facts: Fact[], ends: { start?: Fact; stop?: Fact }, ratedPowerW?: number): Energy {
  const totals = registerTotalsOf(facts);
  const stop = ends.stop && stopRegisterOf(ends.stop);
  const toldStart = startRegisterOf(ends.start, totals);
  const start = toldStart ?? totals[0] ?? stop;
  const known = { hasStartRegister: toldStart !== undefined };
  if (!start)
    return {
      ...known,
      energyWh: Big(0),
      hasEndRegister: false,
      restsOnInferred: false,
      curve: [],
      powers: [],
      holds: [],
    };

  const from = start.at ?? '';
  const stoppedAt = ends.stop?.at;
  const until = stoppedAt !== undefined && stoppedAt >= from ? stoppedAt : '9999';
  const isWithin = ({ at }: Point) => at !== undefined && at >= from && at <= until;
  const measurement = measure({
    start,
    between: totals.filter(isWithin),
    undated: totals.filter(({ at }) => at === undefined || at < from),
    stop,
    ratedPowerW,
  });
  const curve = toCurve(measurement, start);
  const powers = facts
    .flatMap((fact) => totalsOf(fact, POWER))
    .filter(isWithin)
    .sort(inOrder)
    .flatMap(({ at, wh: powerW }) => (at ? [{ at, powerW }] : []));
  const hasOnlyEnd = !toldStart && stop?.wh.gt(0) && totals.every(({ at }) => at === undefined || at >= until);
  return {
    ...known,
    energyWh: measurement.energyWh,
    startRegisterWh: start.wh,
    endRegisterWh: measurement.endWh,
    hasEndRegister: measurement.isStopTrusted,
    restsOnInferred: measurement.chain.some(({ isWeak }) => isWeak),
    curve,
    powers,
    holds: [...jumpHolds(measurement), ...powerHolds(curve, powers), ...(hasOnlyEnd ? [NO_START_READING] : [])],
  };
}
