export type Scale = (value: number) => number;

export function linear([low, high]: [number, number], [start, end]: [number, number]): Scale {
  return (value) => (high === low ? (start + end) / 2 : start + ((value - low) / (high - low)) * (end - start));
}

/** Round values that enclose a range, about four steps apart. */
export function ticksFor(low: number, high: number): number[] {
  const top = high > low ? high : low + 1;
  const rough = (top - low) / 4;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(top / step) - first + 1 }, (_, index) => (first + index) * step);
}
