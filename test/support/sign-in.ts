import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

/** The first half of the web app's sign-in. `exchange` gives the token endpoint's response for a code. */
export async function beginSignIn(system, parameters = {}) {
  const config = await system.get('/sign-in', { token: null });
  const code_verifier = randomBytes(32).toString('base64url');
  const common = { client_id: config.client_id, redirect_uri: new URL(config.redirect_path, system.webUrl).href };
  const query = new URLSearchParams({
    ...common,
    response_type: 'code',
    scope: config.scope,
    state: 'kept',
    code_challenge: createHash('sha256').update(code_verifier).digest('base64url'),
    code_challenge_method: 'S256',
    ...parameters,
  });
  const exchange = (fields) =>
    fetch(config.token_endpoint, {
      method: 'POST',
      body: new URLSearchParams({ ...common, grant_type: 'authorization_code', code_verifier, ...fields }),
    });
  return { url: `${config.authorization_endpoint}?${query}`, exchange };
}

export const codeIn = (response) => new URL(response.headers.get('location')).searchParams.get('code');

/** Signs in at the local issuer with one click, and gives the tokens. */
export async function signIn(system, email) {
  const { url, exchange } = await beginSignIn(system, { login_hint: email });
  return (await exchange({ code: codeIn(await fetch(url, { redirect: 'manual' })) })).json();
}

/** An OpenID Connect issuer on loopback, whose keys and answers a test controls. */
export class MockIssuer {
  keys = [];
  /** By access token. */
  userInfo = new Map();
  isDown = false;

  async start() {
    this.server = createServer((request, response) => {
      const body = this.isDown ? undefined : this.#answer(request);
      response.writeHead(body ? 200 : this.isDown ? 503 : 401).end(JSON.stringify(body ?? {}));
    });
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address().port}`;
    await this.rotate();
  }

  #answer({ url, headers }) {
    if (url === '/keys') return { keys: this.keys };
    if (url === '/userinfo') return this.userInfo.get(headers.authorization.replace('Bearer ', ''));
    return { issuer: this.url, jwks_uri: `${this.url}/keys`, userinfo_endpoint: `${this.url}/userinfo` };
  }

  /** Signs with a new key from now on, and withdraws the old one. */
  async rotate() {
    const { privateKey, publicKey } = await generateKeyPair('RS256');
    this.key = privateKey;
    this.keys = [{ ...(await exportJWK(publicKey)), kid: randomBytes(4).toString('hex') }];
  }

  token(claims, { key = this.key, alg = 'RS256' } = {}) {
    const iat = Math.floor(Date.now() / 1000);
    return new SignJWT({ iss: this.url, aud: 'web', iat, exp: iat + 3600, ...claims })
      .setProtectedHeader({ alg, kid: this.keys[0].kid })
      .sign(key);
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
