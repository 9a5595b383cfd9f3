import type { Station } from '../../../schemas/items/station.ts';
import { collection } from '../../aws/collection.ts';
import type { Core } from '../context.ts';
import { Invalid } from '../errors.ts';
import { newId } from '../ids.ts';
import { geoListing } from '../places/geo-index.ts';

export const stations = collection<Station, { id: string }>({
  type: 'station',
  key: ({ id }) => ({ pk: `station#${id}`, sk: 'station' }),
  lists: (station) => ({ list1: ['stations', station.id], list5: geoListing(station) }),
});

export async function createStation(core: Core, fields: Omit<Station, 'type' | 'id' | 'createdAt'>): Promise<Station> {
  const createdAt = core.clock();
  const station: Station = { type: 'station', id: newId(createdAt), createdAt, ...fields };
  await core.table.write(stations.create(station));
  return station;
}

/** For a request that names a station in its `station_id`. */
export async function namedStation({ table }: Core, id: string): Promise<Station> {
  const station = await table.get(stations, { id });
  if (!station) throw new Invalid('station_id', `There is no station ${id}`);
  return station;
}
