import { recordBoot } from '../../core/chargers/chargers.ts';
import type { V2Handler } from '../handler.ts';

export const bootNotification: V2Handler<'BootNotification'> = async ({ chargingStation = {} }, inbound) => {
  const { vendorName: vendor, model, serialNumber, firmwareVersion } = chargingStation;
  const charger = await recordBoot(inbound, { vendor, model, serialNumber, firmwareVersion });
  return { status: 'Accepted', currentTime: inbound.clock(), interval: charger.heartbeatIntervalS };
};
