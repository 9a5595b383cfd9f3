import { Duration } from 'aws-cdk-lib';
import * as cloudfront from 'aws-cdk-lib/aws-cloudfront';
import { S3BucketOrigin } from 'aws-cdk-lib/aws-cloudfront-origins';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import * as s3 from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { FOLDERS, LINK_PATHS, LOG_RETENTION_DAYS } from '../../schemas/files.ts';
import { BUCKET_ORIGIN_ID, fileEdgeSource } from '../file-edge.ts';
import { accessControl, runAtEdge } from './edge.ts';
import { generateSecret } from './secrets.ts';

/** How long a deleted or overwritten file can be brought back. */
const UNDO_DAYS = 35;
/** An export deletes itself after a week. This takes what a failed run left behind. */
const EXPORT_DAYS = 14;

interface Surroundings {
  distribution: cloudfront.Distribution;
  bucket: s3.Bucket;
  api: cloudfront.BehaviorOptions;
}

function prepareBucket({ bucket, distribution }: Surroundings): void {
  bucket.addLifecycleRule({
    abortIncompleteMultipartUploadAfter: Duration.days(1),
    noncurrentVersionExpiration: Duration.days(UNDO_DAYS),
    expiredObjectDeleteMarker: true,
  });
  bucket.addLifecycleRule({ prefix: `${FOLDERS.exports}/`, expiration: Duration.days(EXPORT_DAYS) });
  bucket.addLifecycleRule({ prefix: `${FOLDERS.arriving}/`, expiration: Duration.days(2) });
  bucket.addLifecycleRule({ prefix: `${FOLDERS.logs}/`, expiration: Duration.days(LOG_RETENTION_DAYS) });
  // The signature in a URL is the authority, so any page may use one.
  const { GET, HEAD, PUT } = s3.HttpMethods;
  bucket.addCorsRule({ allowedOrigins: ['*'], allowedMethods: [GET, HEAD, PUT], allowedHeaders: ['*'] });
  for (const [action, folder] of Object.entries({ 's3:GetObject': FOLDERS.images, 's3:PutObject': FOLDERS.logs })) {
    bucket.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudfront.amazonaws.com')],
        actions: [action],
        resources: [bucket.arnForObjects(`${folder}/*`)],
        conditions: { StringEquals: { 'AWS:SourceArn': distribution.distributionArn } },
      }),
    );
  }
}

/** Adds the short links for firmware and logs to the distribution, and gives the secret that signs them. */
export function addShortLinks(scope: Construct, surroundings: Surroundings): string {
  const { distribution, bucket, api } = surroundings;
  const { origin, ...toApi } = api;
  prepareBucket(surroundings);
  const secret = generateSecret(scope, 'LinkSecret', 'Signs the short links for firmware and logs');
  const common: cloudfront.AddBehaviorOptions = {
    // Some chargers cannot fetch https and follow no redirect. Only one that an operator marked is given an http link.
    viewerProtocolPolicy: cloudfront.ViewerProtocolPolicy.ALLOW_ALL,
    compress: false,
    cachePolicy: cloudfront.CachePolicy.CACHING_DISABLED,
    responseHeadersPolicy: cloudfront.ResponseHeadersPolicy.SECURITY_HEADERS,
    functionAssociations: runAtEdge(scope, 'files', fileEdgeSource(secret)),
  };
  // Not `withOriginAccessControl`, which would open the whole bucket to the distribution.
  const bucketOrigin = S3BucketOrigin.withBucketDefaults(bucket, {
    originId: BUCKET_ORIGIN_ID,
    originAccessControlId: accessControl(scope, 'files').originAccessControlId,
  });
  distribution.addBehavior(`/${LINK_PATHS.download}/*`, bucketOrigin, common);
  distribution.addBehavior(`/${LINK_PATHS.upload}/*`, origin, { ...toApi, ...common });
  return secret;
}
