import type * as V16 from '../../../schemas/ocpp/generated/v16.ts';
import type * as V2 from '../../../schemas/ocpp/generated/v201.ts';
import type { Ability } from '../virtual-charger.ts';

type Request = V16.Requests['SendLocalList'] | V2.Requests['SendLocalList'];

const CAPACITY = 1000;

function entriesOf(request: Request): [idTag: string, status: string | undefined][] {
  return (request.localAuthorizationList ?? []).map((entry) =>
    'idTag' in entry ? [entry.idTag, entry.idTagInfo?.status] : [entry.idToken.idToken, entry.idTokenInfo?.status],
  );
}

/** Takes full and differential updates by the specification's rules. */
export const localList: Ability = (charger) => {
  let version = 0;
  let statuses = new Map<string, string>();

  charger.answer('SendLocalList', (request: Request) => {
    const offered = 'listVersion' in request ? request.listVersion : request.versionNumber;
    const isFull = request.updateType === 'Full';
    if (!isFull && offered <= version) return { status: 'VersionMismatch' };
    const updated = new Map(isFull ? [] : statuses);
    for (const [idTag, status] of entriesOf(request)) {
      if (status) updated.set(idTag.toUpperCase(), status);
      else updated.delete(idTag.toUpperCase());
    }
    if (updated.size > CAPACITY) return { status: 'Failed' };
    [version, statuses] = [offered, updated];
    return { status: 'Accepted' };
  });

  charger.answer('GetLocalListVersion', () =>
    charger.options.protocol === 'ocpp1.6' ? { listVersion: version } : { versionNumber: version },
  );
};
