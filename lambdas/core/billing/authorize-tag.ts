import type { Verdict } from '../../../schemas/items/tag.ts';
import { noteVehicle } from '../autocharge/sightings.ts';
import type { Inbound } from '../context.ts';
import { checkTag, type Token } from '../tags/check-tag.ts';
import { isTagInUse } from '../transactions/authorize-start.ts';
import { withFundsChecked } from './funds.ts';

/** For a tag shown outside a transaction. A driver who is charging shows it to stop, which takes no money. */
export async function authorizeTag(inbound: Inbound, token: Token): Promise<Verdict> {
  const verdict = await checkTag(inbound, token);
  noteVehicle(inbound, verdict);
  const funded = await withFundsChecked(inbound, verdict);
  const isStopping = funded.lacksFunds && (await isTagInUse(inbound, verdict.idTag, { chargerId: inbound.charger.id }));
  return isStopping ? verdict : funded;
}
