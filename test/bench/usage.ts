// Arithmetic on counts, which are numbers or records of numbers.

export const noUsage = () => ({
  writeUnits: 0,
  readUnits: 0,
  socketMessages: 0,
  queueRequests: 0,
  invocations: {},
  calls: {},
  bytes: { fromCharger: 0, toCharger: 0, logged: 0, stored: 0 },
});

/** `a + factor * b` */
export function plus(a, b, factor = 1) {
  if (typeof (a ?? b) === 'number') return (a ?? 0) + factor * (b ?? 0);
  const names = new Set([...Object.keys(a ?? {}), ...Object.keys(b ?? {})]);
  return Object.fromEntries([...names].map((name) => [name, plus(a?.[name], b?.[name], factor)]));
}

/** The mean of one, to two places. */
export function per(usage, count) {
  if (typeof usage === 'number') return Math.round((usage / count) * 100) / 100;
  return Object.fromEntries(Object.entries(usage).map(([name, value]) => [name, per(value, count)]));
}
