import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';
import { digestOf } from '../../../lambdas/aws/digest.ts';
import { keptSecret } from '../kept-secret.ts';

export const CLIENT_ID = 'kilowire-web';
const ALGORITHM = 'ES256';
const LIFETIME_S = 3600;
const REFRESH_AUDIENCE = 'refresh';

/** A guest has no email, and so can claim no account. */
export interface Visitor {
  subject: string;
  email?: string;
}

function newKey(): string {
  return String(generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' }));
}

export class Tokens {
  readonly keySet: { keys: object[] };
  readonly #issuer: string;
  readonly #key: KeyObject;
  readonly #keyId: string;

  constructor(issuer: string, dataFolder: string) {
    this.#issuer = issuer;
    this.#key = createPrivateKey(keptSecret(dataFolder, 'issuer-key.pem', newKey));
    const publicKey = createPublicKey(this.#key).export({ format: 'jwk' });
    this.#keyId = digestOf(publicKey);
    this.keySet = { keys: [{ ...publicKey, kid: this.#keyId, alg: ALGORITHM, use: 'sig' }] };
  }

  #sign({ subject, email }: Visitor, audience: string, lifetime: string, nonce?: string): Promise<string> {
    return new SignJWT({ nonce, ...(email ? { email, email_verified: true } : { name: 'Guest' }) })
      .setProtectedHeader({ alg: ALGORITHM, kid: this.#keyId })
      .setIssuer(this.#issuer)
      .setSubject(subject)
      .setAudience(audience)
      .setIssuedAt()
      .setExpirationTime(lifetime)
      .sign(this.#key);
  }

  /** The token endpoint's answer. */
  async grant(visitor: Visitor, nonce?: string): Promise<object> {
    const token = await this.#sign(visitor, CLIENT_ID, `${LIFETIME_S} s`, nonce);
    const refreshToken = await this.#sign(visitor, REFRESH_AUDIENCE, '30 days');
    return {
      token_type: 'Bearer',
      expires_in: LIFETIME_S,
      id_token: token,
      access_token: token,
      refresh_token: refreshToken,
    };
  }

  async holderOf(refreshToken: string): Promise<Visitor | undefined> {
    const checks = { issuer: this.#issuer, audience: REFRESH_AUDIENCE };
    const verified = await jwtVerify<{ email?: string }>(refreshToken, createPublicKey(this.#key), checks).catch(
      () => undefined,
    );
    return verified?.payload.sub ? { subject: verified.payload.sub, email: verified.payload.email } : undefined;
  }
}
