import { createHash, randomBytes } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { virtualImage } from '../../lib/simulator/abilities/transfers.ts';
import { createCharger } from '../../lib/simulator/create-charger.ts';

export const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Describes an image and PUTs it. */
export async function uploadImage(system, { bytes = virtualImage('2.0.0', randomBytes(50_000)), ...fields } = {}) {
  const description = { version: '2.0.0', filename: 'one-2.0.0.bin', size: bytes.length, sha256: sha256Of(bytes) };
  const image = await system.post('/firmware', { ...description, ...fields });
  const { status } = await fetch(image.upload_url, { method: 'PUT', headers: image.upload_headers, body: bytes });
  expect(status).toBe(200);
  return { ...image, bytes, path: `/firmware/${image.id}` };
}

/** Gives the rollout's path. */
export async function rollOut(system, image, sites, fields = {}) {
  const { id } = await system.post(`${image.path}/rollouts`, { charger_ids: sites?.map((site) => site.id), ...fields });
  return `/rollouts/${id}`;
}

/** Waits until the charger's newest update matches, and gives it. */
export async function updateOf(system, site, expected) {
  return (await system.until(`${site.path}/firmware-updates?limit=1`, { items: [expected] })).items[0];
}

/** A virtual charger that runs until the test ends. */
export async function startVirtual(system, site, protocol = 'ocpp1.6') {
  const { id, password } = site;
  const onError = (error) => system.faults.push(`${id}: ${error}`);
  const charger = createCharger({ url: system.ocppUrl, id, password, protocol, readingIntervalMs: 0, onError });
  onTestFinished(() => charger.stop());
  await charger.start();
  return charger;
}
