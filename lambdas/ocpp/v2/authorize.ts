import { checkTag } from '../../core/tags/check-tag.ts';
import type { V2Handler } from '../handler.ts';
import { toIdTokenInfo, toToken } from './convert.ts';

export const authorize: V2Handler<'Authorize'> = async ({ idToken }, inbound) => ({
  idTokenInfo: toIdTokenInfo(await checkTag(inbound, toToken(idToken) ?? '')),
});
