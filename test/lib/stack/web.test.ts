import { App, Stack } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { expect, test } from 'vitest';
import { Kilowire } from '../../../lib/stack/kilowire.ts';

const stack = new Stack(new App(), 'Test');
new Kilowire(stack, 'Kilowire', {
  issuer: { url: 'https://id.example.com/realm', clientId: 'web' },
  web: { mapTiles: 'https://{s}.tiles.example.com/{z}/{x}/{y}.png' },
});
const template = Template.fromStack(stack);

test('pages come from a private bucket through the edge function, and the API keeps its own errors', () => {
  template.hasResourceProperties('AWS::CloudFront::Distribution', {
    DistributionConfig: {
      DefaultCacheBehavior: {
        FunctionAssociations: [Match.objectLike({ EventType: 'viewer-request' })],
        ResponseHeadersPolicyId: Match.anyValue(),
        ViewerProtocolPolicy: 'redirect-to-https',
      },
      CacheBehaviors: Match.arrayWith([Match.objectLike({ PathPattern: '/api/*' })]),
      CustomErrorResponses: Match.absent(),
    },
  });
  template.allResourcesProperties('AWS::S3::Bucket', { PublicAccessBlockConfiguration: { BlockPublicPolicy: true } });
});

test('the content security policy admits the issuer, the bucket and the tiles', () => {
  const policy = JSON.stringify(template.findResources('AWS::CloudFront::ResponseHeadersPolicy'));
  expect(policy).toContain("img-src 'self' data: blob: https://*.tiles.example.com;");
  expect(policy).toMatch(/connect-src 'self' https:\/\/id\.example\.com https:\/\/.*Bucketfiles/);
});
