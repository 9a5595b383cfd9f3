import { configuration } from './abilities/configuration.ts';
import { costDisplay } from './abilities/cost-display.ts';
import { everyday } from './abilities/everyday.ts';
import { localList } from './abilities/local-list.ts';
import { remoteControl } from './abilities/remote-control.ts';
import { reservations } from './abilities/reservations.ts';
import { smartCharging } from './abilities/smart-charging.ts';
import { firmwareUpdates, logUploads } from './abilities/transfers.ts';
import { type Ability, type ChargerOptions, VirtualCharger } from './virtual-charger.ts';

const abilities: Ability[] = [
  // A later ability may take over an action from an earlier one.
  remoteControl,
  everyday,
  configuration,
  smartCharging,
  reservations,
  localList,
  firmwareUpdates,
  logUploads,
  costDisplay,
];

/** A virtual charger with every ability. */
export const createCharger = (options: ChargerOptions): VirtualCharger => new VirtualCharger(options, abilities);
