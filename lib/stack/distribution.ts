import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import type { Construct } from 'constructs';
import { socketEdgeSource } from '../edge.ts';
import * as topology from '../topology.ts';
import { acknowledge } from './acknowledge.ts';
import type { Apis } from './apis.ts';
import { passTo, runAtEdge, securityHeaders } from './edge.ts';
import type { DomainProps } from './props.ts';

export function createDistribution(
  scope: Construct,
  id: string,
  domain: DomainProps | undefined,
  behaviors: Pick<cloudfront.DistributionProps, 'defaultBehavior' | 'additionalBehaviors'>,
): cloudfront.Distribution {
  const distribution = new cloudfront.Distribution(scope, id, {
    ...behaviors,
    comment: `${scope.node.path} ${id}`.slice(-128),
    ...(domain && {
      domainNames: [domain.name],
      certificate: domain.certificate,
      // With an RSA certificate, later policies offer none of the cipher suites that OCPP requires.
      minimumProtocolVersion: cloudfront.SecurityPolicyProtocol.TLS_V1_2_2018,
    }),
  });
  acknowledge(distribution, {
    CFR1: 'Chargers and drivers may be anywhere, and a SIM often roams through another country',
    CFR2: 'WAF has a monthly price and sees no WebSocket frame; the APIs are throttled and check their callers',
    CFR3: 'Access logs would hold the tokens in short links; the journal and the audit trail record what was done',
    ...(!domain && { CFR4: "CloudFront's own certificate has a fixed TLS policy; with a domain it is TLS 1.2" }),
  });
  return distribution;
}

/** By path pattern, in the order in which CloudFront tries them. */
export function apiBehaviors(
  scope: Construct,
  apis: Apis,
  originSecret: string,
): Record<string, cloudfront.BehaviorOptions> {
  const http = passTo(scope, apis.http.apiId, originSecret);
  const socket = (name: topology.SocketApiName): cloudfront.BehaviorOptions => ({
    ...passTo(scope, apis.sockets[name].apiId, originSecret),
    functionAssociations: runAtEdge(scope, name, socketEdgeSource(topology.socketApis[name].path)),
  });
  return {
    // The page loads Razorpay's script, which loads what it likes, so it gets no content security policy.
    [`/${topology.httpApi.path}/payments/razorpay/checkout/*`]: {
      ...http,
      responseHeadersPolicy: cloudfront.ResponseHeadersPolicy.SECURITY_HEADERS,
    },
    [`/${topology.httpApi.path}/*`]: {
      ...http,
      responseHeadersPolicy: securityHeaders(scope, 'api', "default-src 'none'; frame-ancestors 'none'"),
    },
    // The handshake refuses plain ws, unless the charger's security profile allows it.
    [`/${topology.socketApis.chargers.path}/*`]: {
      ...socket('chargers'),
      viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.ALLOW_ALL,
    },
    [`/${topology.socketApis.live.path}/*`]: socket('live'),
  };
}
