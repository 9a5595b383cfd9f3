import * as z from 'zod';
import { Decimal } from '../values.ts';
import { Id, Time, TimeInput, UnsignedDecimalInput } from './common.ts';

export const NewTariff = z.strictObject({
  rate_per_kwh: UnsignedDecimalInput,
  charger_id: Id.optional(),
  station_id: Id.optional(),
  valid_from: TimeInput.optional(),
});

export const TariffView = z.object({ id: z.string(), rate_per_kwh: Decimal, valid_from: Time }).meta({ id: 'Tariff' });
