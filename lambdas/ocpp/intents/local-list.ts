import { toIdTokenInfo } from '../v2/convert.ts';
import { toIdTagInfo } from '../v16/convert.ts';
import { type Translator, v2Call, v16Call } from './call.ts';
import { toIdToken } from './tokens.ts';

const sendLocalList: Translator<'sendLocalList'> = ({ version, isFull, entries }, protocol) => {
  const updateType = isFull ? 'Full' : 'Differential';
  if (protocol === 'ocpp1.6') {
    const localAuthorizationList = entries.map(({ status, ...entry }) => ({
      idTag: entry.idTag,
      idTagInfo: status && toIdTagInfo({ ...entry, status }),
    }));
    return v16Call('SendLocalList', { listVersion: version, updateType, localAuthorizationList });
  }
  const list = entries.map(({ status, ...entry }) => ({
    idToken: toIdToken(entry.idTag),
    idTokenInfo: status && toIdTokenInfo({ ...entry, status }),
  }));
  // 2.x allows no empty array: a full update without one empties the list.
  const localAuthorizationList = list.length ? list : undefined;
  return v2Call('SendLocalList', { versionNumber: version, updateType, localAuthorizationList });
};

const getLocalListVersion: Translator<'getLocalListVersion'> = () => v2Call('GetLocalListVersion', {});

export const localListTranslators = { sendLocalList, getLocalListVersion };
