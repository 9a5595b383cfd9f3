import { App, Stack } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { expect, test } from 'vitest';
import { Kilowire } from '../../../lib/stack/kilowire.ts';

const stack = new Stack(new App(), 'Test');
new Kilowire(stack, 'Kilowire');
const template = Template.fromStack(stack);

test('both kinds of short link pass the edge function, and the bucket is an origin under the id that it selects', () => {
  const guarded = (PathPattern) =>
    Match.objectLike({ PathPattern, FunctionAssociations: [Match.objectLike({ EventType: 'viewer-request' })] });
  template.hasResourceProperties('AWS::CloudFront::Distribution', {
    DistributionConfig: {
      CacheBehaviors: Match.arrayWith([guarded('/fw/*'), guarded('/up/*')]),
      Origins: Match.arrayWith([Match.objectLike({ Id: 'files', OriginAccessControlId: Match.anyValue() })]),
    },
  });
});

test('CloudFront may only read verified images and write logs', () => {
  const grants = Object.entries(template.findResources('AWS::S3::BucketPolicy'))
    .filter(([name]) => name.includes('Bucketfiles'))
    .flatMap(([, policy]) => policy.Properties.PolicyDocument.Statement)
    .filter(({ Effect }) => Effect === 'Allow');
  expect(grants.map(({ Action, Resource }) => [Action, Resource['Fn::Join'][1].at(-1)])).toEqual([
    ['s3:GetObject', '/images/*'],
    ['s3:PutObject', '/logs/*'],
  ]);
});
