const lastByKey = new Map<string, Promise<unknown>>();

/**
 * Runs this instance's steps on one key one after another. Revisions keep them correct either way, but of many steps
 * that race for one item all but one are wasted, each round.
 */
export async function inTurn<Result>(key: string, step: () => Promise<Result>): Promise<Result> {
  const turn = (lastByKey.get(key) ?? Promise.resolve()).then(step, step);
  lastByKey.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lastByKey.get(key) === turn) lastByKey.delete(key);
  }
}
