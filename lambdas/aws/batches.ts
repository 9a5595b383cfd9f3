export function chunksOf<T>(list: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
    list.slice(index * size, (index + 1) * size),
  );
}

/** Maps with a bounded number of calls in flight, keeping the order. */
export async function mapLimited<T, Result>(
  list: T[],
  map: (each: T) => Promise<Result>,
  width = 25,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const chunk of chunksOf(list, width)) results.push(...(await Promise.all(chunk.map(map))));
  return results;
}
