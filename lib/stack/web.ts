import { Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import * as s3 from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, CacheControl, Source } from 'aws-cdk-lib/aws-s3-deployment';
import type { Construct } from 'constructs';
import { distPath } from '../paths.ts';
import {
  CACHE_CONTROL,
  CONFIG_FILE,
  contentSecurityPolicy,
  type MapProps,
  OPEN_STREET_MAP,
  PERMISSIONS_POLICY,
  WEB_EDGE_SOURCE,
  webConfigOf,
} from '../web.ts';

export interface WebProps extends MapProps {
  /** Further origins that the app may call, for an issuer whose token endpoint is on another host. */
  webPeers?: string[];
}

interface WebContext extends WebProps {
  issuerUrl?: string;
  uploads: s3.IBucket;
}

function createHeaders(scope: Construct, policy: string): cloudfront.ResponseHeadersPolicy {
  const override = true;
  return new cloudfront.ResponseHeadersPolicy(scope, 'WebHeaders', {
    securityHeadersBehavior: {
      contentSecurityPolicy: { contentSecurityPolicy: policy, override },
      contentTypeOptions: { override },
      frameOptions: { frameOption: cloudfront.HeadersFrameOption.DENY, override },
      referrerPolicy: { referrerPolicy: cloudfront.HeadersReferrerPolicy.STRICT_ORIGIN_WHEN_CROSS_ORIGIN, override },
      strictTransportSecurity: { accessControlMaxAge: Duration.days(365), override },
    },
    customHeadersBehavior: { customHeaders: [{ header: 'Permissions-Policy', value: PERMISSIONS_POLICY, override }] },
  });
}

/** Old assets stay for tabs that are still open, and the page goes up only after the assets that it names. */
function upload(scope: Construct, destinationBucket: s3.Bucket, config: object): void {
  const common = { destinationBucket, prune: false };
  const assets = new BucketDeployment(scope, 'WebAssets', {
    ...common,
    sources: [Source.asset(distPath('web', 'assets'))],
    destinationKeyPrefix: 'assets',
    cacheControl: [CacheControl.fromString(CACHE_CONTROL.assets)],
  });
  const page = new BucketDeployment(scope, 'WebPage', {
    ...common,
    sources: [Source.asset(distPath('web'), { exclude: ['assets'] }), Source.jsonData(CONFIG_FILE, config)],
    cacheControl: [CacheControl.fromString(CACHE_CONTROL.others)],
  });
  page.node.addDependency(assets);
}

/** The web app in a private bucket. Gives the distribution's default behaviour. */
export function createWeb(scope: Construct, context: WebContext): cloudfront.BehaviorOptions {
  const { mapTiles = OPEN_STREET_MAP, mapAttribution, webPeers = [], issuerUrl, uploads } = context;
  const config = webConfigOf({ mapTiles, mapAttribution });
  const issuerOrigin = issuerUrl
    ? new URL(issuerUrl).origin
    : `https://*.auth.${Stack.of(scope).region}.amazoncognito.com`;
  const peers = [issuerOrigin, `https://${uploads.bucketRegionalDomainName}`, ...webPeers];
  const bucket = new s3.Bucket(scope, 'WebBucket', {
    blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
    encryption: s3.BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    removalPolicy: RemovalPolicy.DESTROY,
    autoDeleteObjects: true,
  });
  upload(scope, bucket, config);
  const edge = new cloudfront.Function(scope, 'Edge-web', {
    runtime: cloudfront.FunctionRuntime.JS_2_0,
    code: cloudfront.FunctionCode.fromInline(WEB_EDGE_SOURCE),
  });
  return {
    origin: S3BucketOrigin.withOriginAccessControl(bucket),
    viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.REDIRECT_TO_HTTPS,
    responseHeadersPolicy: createHeaders(scope, contentSecurityPolicy(config, peers)),
    functionAssociations: [{ function: edge, eventType: cloudfront.FunctionEventType.VIEWER_REQUEST }],
  };
}

/** From the context values `mapTiles`, `mapAttribution` and `webPeers` (separated by commas). */
export function webFromContext({ node }: Construct): WebProps {
  return {
    mapTiles: node.tryGetContext('mapTiles'),
    mapAttribution: node.tryGetContext('mapAttribution'),
    webPeers: node.tryGetContext('webPeers')?.split(','),
  };
}
