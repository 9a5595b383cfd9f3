import type { APIGatewayAuthorizerResult, APIGatewayRequestAuthorizerEvent } from 'aws-lambda';
import { cameThroughEdge, lowerCased } from '../aws/edge.ts';
import { log } from '../aws/log.ts';
import { admit, readHandshake } from '../ocpp/handshake.ts';
import { core } from './wiring/core.ts';
import type { AuthorizerContext } from './wiring/socket-event.ts';

function decision(
  Effect: 'Allow' | 'Deny',
  Resource: string,
  context: AuthorizerContext = {},
): APIGatewayAuthorizerResult {
  const policyDocument = { Version: '2012-10-17', Statement: [{ Action: 'execute-api:Invoke', Effect, Resource }] };
  return { principalId: 'charger', policyDocument, context };
}

export async function handler(event: APIGatewayRequestAuthorizerEvent): Promise<APIGatewayAuthorizerResult> {
  const headers = lowerCased(event.headers);
  if (!cameThroughEdge(headers)) return decision('Deny', event.methodArn);
  const admission = await admit(core, headers).catch((error) => {
    // Lambda counts each refusal below as an error too, so the alarm goes by this line.
    log.error('A handshake could not be checked', { chargerId: readHandshake(headers).ids[0], error });
    throw error;
  });
  if ('charger' in admission) {
    const { charger } = admission;
    const { protocol } = readHandshake(headers);
    return decision('Allow', event.methodArn, {
      ...charger,
      heartbeatIntervalS: String(charger.heartbeatIntervalS),
      protocol,
    });
  }
  // An authorizer cannot say 404, so an unknown id goes on to $connect with no identity.
  if (admission.refused === 'unknown-charger') return decision('Allow', event.methodArn);
  throw new Error('Unauthorized');
}
