import { createHmac, timingSafeEqual } from 'node:crypto';
import { type LinkPath, TOKEN_PATTERN } from '../../schemas/files.ts';
import type { Instant } from '../../schemas/values.ts';
import { setting } from './environment.ts';

// Short links. The edge checks them with the same secret and no look-up; see lib/file-edge.ts.

function macOf(path: LinkPath, claim: string): string {
  return createHmac('sha256', setting('LINK_SECRET')).update(`${path}/${claim}`).digest('hex').slice(0, 32);
}

/** It ends in a slash, after which a file's name may go. */
export function shortLink(path: LinkPath, link: { id: string; expiresAt: Instant; plainHttp: boolean }): string {
  const claim = `${Math.floor(Date.parse(link.expiresAt) / 1000).toString(36)}-${link.id}`;
  const origin = link.plainHttp ? setting('PUBLIC_URL').replace(/^https:/, 'http:') : setting('PUBLIC_URL');
  return `${origin}/${path}/${claim}-${macOf(path, claim)}/`;
}

/** The id that a token opens, unless it is wrong or has expired. */
export function idOfToken(path: LinkPath, token: string, now: Instant): string | undefined {
  const [, expiry = '', id, mac] = new RegExp(`^${TOKEN_PATTERN}$`).exec(token) ?? [];
  const isOurs = mac && timingSafeEqual(Buffer.from(mac), Buffer.from(macOf(path, `${expiry}-${id}`)));
  return isOurs && Number.parseInt(expiry, 36) * 1000 >= Date.parse(now) ? id : undefined;
}
