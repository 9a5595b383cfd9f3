import type { Verdict } from '../../../schemas/items/tag.ts';
import type { VehicleSighting } from '../../../schemas/items/vehicle.ts';
import { collection } from '../../aws/collection.ts';
import type { Inbound } from '../context.ts';
import { macAddressOf, vehicleTagOf } from './vehicle-id.ts';

export const vehicleSightings = collection<VehicleSighting, { chargerId: string }>({
  type: 'vehicle-sighting',
  key: ({ chargerId }) => ({ pk: `charger#${chargerId}`, sk: 'vehicle-sighting' }),
});

/** Drivers do not know their vehicle's id, so one that is turned away is kept for them to enrol. */
export function noteVehicle(inbound: Inbound, { status, idTag: shown }: Verdict): void {
  const { charger, receivedAt } = inbound;
  const idTag = status === 'Invalid' && macAddressOf(shown) && vehicleTagOf(shown);
  if (idTag)
    inbound.keep(vehicleSightings.put({ type: 'vehicle-sighting', chargerId: charger.id, idTag, at: receivedAt }));
}
