import { NewTariff, TariffView } from '../../schemas/api/tariffs.ts';
import { chargers } from '../core/chargers/chargers.ts';
import { Invalid } from '../core/errors.ts';
import { namedStation } from '../core/stations/stations.ts';
import { createTariff, scopeOf } from '../core/tariffs/tariffs.ts';
import { route } from './route.ts';

export const tariffRoutes = [
  route({
    id: 'createTariff',
    method: 'post',
    path: '/tariffs',
    summary: 'Add a tariff for a charger, a station or all',
    access: 'admin',
    body: NewTariff,
    status: 201,
    response: TariffView,
    async handle({ core, body }) {
      const { charger_id: chargerId, station_id: stationId } = body;
      if (chargerId && stationId) throw new Invalid('station_id', 'Give a charger or a station, not both');
      if (chargerId && !(await core.table.get(chargers, { id: chargerId })))
        throw new Invalid('charger_id', `There is no charger ${chargerId}`);
      if (stationId) await namedStation(core, stationId);
      const tariff = await createTariff(core, {
        scope: scopeOf({ chargerId, stationId }),
        ratePerKwh: body.rate_per_kwh,
        validFrom: body.valid_from,
      });
      return { id: tariff.id, rate_per_kwh: tariff.ratePerKwh, valid_from: tariff.validFrom };
    },
  }),
];
