import { NewStation, StationView } from '../../schemas/api/stations.ts';
import type { Station } from '../../schemas/items/station.ts';
import { createStation } from '../core/stations/stations.ts';
import { route } from './route.ts';

export function toStationView({ id, name, address, latitude, longitude, timeZone, createdAt }: Station): StationView {
  return { id, name, address, latitude, longitude, time_zone: timeZone, created_at: createdAt };
}

export const stationRoutes = [
  route({
    id: 'createStation',
    method: 'post',
    path: '/stations',
    summary: 'Add a station: a place with chargers',
    access: 'admin',
    body: NewStation,
    status: 201,
    response: StationView,
    handle: async ({ core, body: { time_zone, ...fields } }) =>
      toStationView(await createStation(core, { ...fields, timeZone: time_zone })),
  }),
];
