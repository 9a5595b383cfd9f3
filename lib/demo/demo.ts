import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TransactionView } from '../../schemas/api/transactions.ts';
import type { Protocol } from '../../schemas/ocpp/protocol.ts';
import { type Api, ApiError, apiClient } from '../api-client.ts';
import type { LocalCloud } from '../local/cloud.ts';
import { createCharger } from '../simulator/create-charger.ts';

const CHARGERS: Record<string, Protocol> = { 'DEMO-1': 'ocpp1.6', 'DEMO-2': 'ocpp2.0.1', 'DEMO-3': 'ocpp2.1' };

export interface DemoOptions {
  cloud: LocalCloud;
  say(line: string): void;
  signal: AbortSignal;
}

async function seed(api: Api, id: string, password: string): Promise<void> {
  try {
    await api('GET', `/chargers/${id}`);
    return;
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
  }
  const place = {
    name: `Station of ${id}`,
    address: '1 Example Road',
    latitude: 12.97,
    longitude: 77.59,
    time_zone: 'Asia/Kolkata',
  };
  const station = await api<{ id: string }>('POST', '/stations', place);
  await api('POST', '/tariffs', { station_id: station.id, rate_per_kwh: '18.00' });
  const user = await api<{ id: string }>('POST', '/users', {
    email: `${id}@kilowire.example`,
    name: `Driver at ${id}`,
    rfid_card_id: id,
  });
  await api('POST', `/users/${user.id}/wallet/adjustments`, { amount: '100000.00', reason: 'Demo money' });
  await api('POST', '/chargers', { charge_point_string_id: id, station_id: station.id, password });
}

async function keepCharging({ cloud, say, signal }: DemoOptions, id: string, protocol: Protocol): Promise<void> {
  const api = apiClient(cloud.apiUrl, cloud.adminToken);
  const password = createHash('sha256')
    .update(cloud.adminToken + id)
    .digest('hex')
    .slice(0, 40);
  await seed(api, id, password);
  const charger = createCharger({
    url: cloud.ocppUrl,
    id,
    password,
    protocol,
    ratedPowerW: 120_000,
    readingIntervalMs: 2000,
  });
  signal.addEventListener('abort', () => charger.stop());
  await charger.start();
  for (;;) {
    await charger.startCharging(1, id);
    say(`${id} (${protocol}) is charging`);
    await sleep(6000 + Math.random() * 6000, undefined, { signal });
    await charger.stopCharging(1);
    await sleep(2000, undefined, { signal });
    const [bill] = (await api<{ items: TransactionView[] }>('GET', `/transactions?charger_id=${id}&limit=1`)).items;
    say(`${id} delivered ${bill?.energy_wh} Wh: ${bill?.status}, ${bill?.amount} ${bill?.currency}`);
    await sleep(20_000, undefined, { signal });
  }
}

/** Virtual chargers that charge and are billed, until the signal. */
export async function runDemo(options: DemoOptions): Promise<void> {
  await Promise.all(Object.entries(CHARGERS).map(([id, protocol]) => keepCharging(options, id, protocol)));
}
