import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../schemas/storage.ts';
import { useSystem } from '../support/system.ts';
import { liveThroughHistory } from './history.ts';

const system = useSystem();

/** One value a line. It never replaces a file: that one stands for data that users have. */
function save(name, values) {
  const file = new URL(`format-${FORMAT_VERSION}.${name}.jsonl`, import.meta.url);
  const text = values.map((value) => `${JSON.stringify(value)}\n`).join('');
  // The webhook's secret opens nothing, but scanners would report it.
  writeFileSync(file, text.replace(/whsec_[^"]+/g, 'whsec_'), { flag: 'wx' });
}

test("this release's data set is written", async () => {
  const { paths, running } = await liveThroughHistory(system);
  const answers = [];
  for (const path of paths) answers.push({ path, body: await system.get(path) });
  const rows = [];
  for await (const row of system.cloud.database.items()) rows.push(row);
  expect(rows.filter(({ v }) => v.N !== String(FORMAT_VERSION))).toEqual([]);
  save('rows', rows);
  save('answers', [{ running }, ...answers]);
});
