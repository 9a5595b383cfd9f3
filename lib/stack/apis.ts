import * as apigateway from 'aws-cdk-lib/aws-apigatewayv2';
import { WebSocketLambdaAuthorizer } from 'aws-cdk-lib/aws-apigatewayv2-authorizers';
import { HttpLambdaIntegration, WebSocketLambdaIntegration } from 'aws-cdk-lib/aws-apigatewayv2-integrations';
import type { Construct } from 'constructs';
import { EDGE_HEADERS } from '../../schemas/environment.ts';
import * as topology from '../topology.ts';
import type { Functions } from './functions.ts';

export interface Apis {
  http: apigateway.HttpApi;
  sockets: Record<topology.SocketApiName, apigateway.WebSocketApi>;
  stages: Record<topology.SocketApiName, apigateway.WebSocketStage>;
}

const socketApiNames = topology.namesOf(topology.socketApis);

/** Without their routes: the functions need these addresses first. */
export function createApis(scope: Construct): Apis {
  const sockets = topology.byName(socketApiNames, (name) => new apigateway.WebSocketApi(scope, `Sockets-${name}`));
  const stages = topology.byName(socketApiNames, (name) => {
    const stageName = topology.socketApis[name].path;
    return new apigateway.WebSocketStage(scope, `Stage-${name}`, {
      webSocketApi: sockets[name],
      stageName,
      autoDeploy: true,
    });
  });
  return { http: new apigateway.HttpApi(scope, 'HttpApi'), sockets, stages };
}

export function addRoutes({ http, sockets }: Apis, functions: Functions): void {
  http.addRoutes({
    path: `/${topology.httpApi.path}/{proxy+}`,
    integration: new HttpLambdaIntegration('Api', functions[topology.httpApi.handler]),
  });
  for (const name of socketApiNames) {
    const spec = topology.socketApis[name];
    // Not `Authorization`: a charger that sends none must still reach the authorizer, to have its refusal recorded.
    const identitySource = [`route.request.header.${EDGE_HEADERS.originSecret}`];
    const authorizer = new WebSocketLambdaAuthorizer(`Authorizer-${name}`, functions[spec.authorizer], {
      identitySource,
    });
    for (const routeKey of topology.namesOf(spec.routes)) {
      sockets[name].addRoute(routeKey, {
        // One for each route, as an integration gets permission for its first route only.
        integration: new WebSocketLambdaIntegration(
          `Integration-${routeKey.slice(1)}`,
          functions[spec.routes[routeKey]],
        ),
        authorizer: routeKey === '$connect' ? authorizer : undefined,
      });
    }
  }
}
