import { execFileSync } from 'node:child_process';
import { mapLimited } from '../../lambdas/aws/batches.ts';
import { times, withProcess } from './running.ts';
import { send } from './traffic.ts';

const CHARGERS = 2000;
const PROTOCOL = 'ocpp2.0.1';

const memoryMbOf = ({ pid }) => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;

async function timed(work) {
  const startedMs = performance.now();
  const result = await work();
  return [result, (performance.now() - startedMs) / 1000];
}

async function register(local) {
  const { stationId } = await local.site();
  return mapLimited(
    times(CHARGERS, (index) => `STORM-${index}`),
    async (id) => {
      const { password } = await local.post('/chargers', { charge_point_string_id: id, station_id: stationId });
      return { id, password };
    },
  );
}

/** Chargers that are not shown as connected, or whose journal lacks a frame that was answered. */
async function countLost(local, sites) {
  const connected = await local.list('/chargers');
  const online = new Set(
    connected.filter((each) => each.connection === 'CONNECTED').map((each) => each.charge_point_string_id),
  );
  const whole = await mapLimited(sites, async ({ id }) => {
    const actions = (await local.get(`/chargers/${id}/messages`)).items.map(({ action }) => action);
    return online.has(id) && actions.includes('BootNotification') && actions.includes('Heartbeat');
  });
  return whole.filter((isWhole) => !isWhole).length;
}

/** No charger tries twice: each failed handshake or frame is an error. */
export function measureReconnects() {
  return withProcess(async (local, loggedErrors) => {
    const sites = await register(local);
    const [chargers, connectS] = await timed(() =>
      mapLimited(sites, async (site) => {
        const charger = await local.connect(site, { protocol: PROTOCOL });
        await charger.boot();
        return charger;
      }),
    );
    const reconnect = async (site, index) => {
      await chargers[index].close();
      await send(await local.connect(site, { protocol: PROTOCOL }), ['Heartbeat', {}]);
    };
    const [outcomes, reconnectS] = await timed(() => Promise.allSettled(sites.map(reconnect)));
    const memoryMb = memoryMbOf(local.child);
    const lost = await countLost(local, sites);
    const errors = [...outcomes.flatMap(({ reason }) => (reason ? String(reason) : [])), ...loggedErrors()];
    if (errors.length) console.error(`The first error: ${errors[0]}`);
    return { connectS, reconnectS, memoryMb, errors: errors.length, lost };
  });
}
