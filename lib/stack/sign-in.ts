import { Annotations, Duration, Fn, RemovalPolicy, Stack } from 'aws-cdk-lib';
import * as cognito from 'aws-cdk-lib/aws-cognito';
import type { Construct } from 'constructs';
import type { Variable } from '../../schemas/environment.ts';
import { CALLBACK_PATH } from '../../schemas/sign-in.ts';

export interface IssuerProps {
  /** Exactly as in its tokens' `iss`. */
  url: string;
  /** The web app's public client, for the authorisation-code flow with PKCE. */
  clientId?: string;
  /** Further values to accept as `aud`, `client_id` or `azp`. For Clerk, the origins of your apps. */
  audiences?: string[];
}

export interface SignInProps {
  /** Whoever first signs in with this email, verified, becomes an admin. */
  firstAdmin?: string;
  /** Clerk or another OpenID Connect issuer, in place of the Cognito pool. */
  issuer?: IssuerProps;
}

function createPool(scope: Construct, publicUrl: string): IssuerProps {
  const pool = new cognito.UserPool(scope, 'UserPool', {
    selfSignUpEnabled: true,
    signInAliases: { email: true },
    signInCaseSensitive: false,
    autoVerify: { email: true },
    keepOriginal: { email: true },
    accountRecovery: cognito.AccountRecovery.EMAIL_ONLY,
    passwordPolicy: {
      minLength: 10,
      requireLowercase: true,
      requireUppercase: true,
      requireDigits: true,
      requireSymbols: true,
    },
    mfa: cognito.Mfa.OPTIONAL,
    mfaSecondFactor: { otp: true, sms: false },
    removalPolicy: RemovalPolicy.RETAIN,
  });
  // A prefix must be unique in its region, and a stack's id ends in a UUID.
  const domainPrefix = `kilowire-${Fn.select(2, Fn.split('/', Stack.of(scope).stackId))}`;
  pool.addDomain('Domain', { cognitoDomain: { domainPrefix } });
  const client = pool.addClient('WebApp', {
    generateSecret: false,
    preventUserExistenceErrors: true,
    authFlows: { userSrp: true },
    refreshTokenValidity: Duration.days(30),
    oAuth: {
      flows: { authorizationCodeGrant: true },
      scopes: [cognito.OAuthScope.OPENID, cognito.OAuthScope.EMAIL, cognito.OAuthScope.PROFILE],
      callbackUrls: [publicUrl + CALLBACK_PATH],
      logoutUrls: [`${publicUrl}/`],
    },
  });
  return { url: pool.userPoolProviderUrl, clientId: client.userPoolClientId };
}

/** Gives the variables that tell the API whom to trust. */
export function createSignIn(
  scope: Construct,
  publicUrl: string,
  { firstAdmin, issuer }: SignInProps,
): Partial<Record<Variable, string>> {
  if (issuer && !issuer.url.startsWith('https://')) throw new Error(`The issuer ${issuer.url} must be an https URL`);
  if (issuer && !issuer.clientId && !issuer.audiences?.length)
    throw new Error('An issuer needs a clientId or audiences');
  if (firstAdmin && !/^\S+@\S+$/.test(firstAdmin)) throw new Error(`firstAdmin must be an email, not ${firstAdmin}`);
  if (!firstAdmin) Annotations.of(scope).addInfo('Nobody becomes an admin until you deploy with -c firstAdmin=EMAIL');
  const { url, clientId, audiences = [] } = issuer ?? createPool(scope, publicUrl);
  return {
    OIDC_ISSUER: url,
    OIDC_CLIENT_ID: clientId,
    OIDC_AUDIENCES: [...(clientId ? [clientId] : []), ...audiences].join(' '),
    FIRST_ADMIN: firstAdmin,
  };
}

/** From the context values `firstAdmin`, `issuer`, `issuerClientId` and `issuerAudiences` (separated by commas). */
export function signInFromContext({ node }: Construct): SignInProps {
  const url: string | undefined = node.tryGetContext('issuer');
  const audiences = String(node.tryGetContext('issuerAudiences') ?? '')
    .split(/[\s,]+/)
    .filter(Boolean);
  return {
    firstAdmin: node.tryGetContext('firstAdmin'),
    issuer: url ? { url, clientId: node.tryGetContext('issuerClientId'), audiences } : undefined,
  };
}
