import { Stack } from 'aws-cdk-lib';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { HttpOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import type { Construct } from 'constructs';
import { EDGE_HEADERS } from '../../schemas/environment.ts';
import { socketEdgeSource } from '../edge.ts';
import * as topology from '../topology.ts';
import type { Apis } from './apis.ts';

export function apiOriginOf(scope: Construct, apiId: string, originSecret: string): cloudfront.IOrigin {
  const { region, urlSuffix } = Stack.of(scope);
  return new HttpOrigin(`${apiId}.execute-api.${region}.${urlSuffix}`, {
    customHeaders: { [EDGE_HEADERS.originSecret]: originSecret },
  });
}

export function createDistribution(
  scope: Construct,
  apis: Apis,
  originSecret: string,
  web: cloudfront.BehaviorOptions,
): cloudfront.Distribution {
  const passTo = (apiId: string): cloudfront.BehaviorOptions => ({
    origin: apiOriginOf(scope, apiId, originSecret),
    allowedMethods: cloudfront.AllowedMethods.ALLOW_ALL,
    viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.HTTPS_ONLY,
    cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
    originRequestPolicy: cloudfront.OriginRequestPolicy.ALL_VIEWER_EXCEPT_HOST_HEADER,
  });
  const socketBehaviors = topology.namesOf(topology.socketApis).map((name) => {
    const { path } = topology.socketApis[name];
    const edge = new cloudfront.Function(scope, `Edge-${name}`, {
      runtime: cloudfront.FunctionRuntime.JS_2_0,
      code: cloudfront.FunctionCode.fromInline(socketEdgeSource(path)),
    });
    const functionAssociations = [{ function: edge, eventType: cloudfront.FunctionEventType.VIEWER_REQUEST }];
    return [`/${path}/*`, { ...passTo(apis.sockets[name].apiId), functionAssociations }];
  });
  return new cloudfront.Distribution(scope, 'Distribution', {
    defaultBehavior: web,
    additionalBehaviors: {
      [`/${topology.httpApi.path}/*`]: passTo(apis.http.apiId),
      ...Object.fromEntries(socketBehaviors),
    },
  });
}
