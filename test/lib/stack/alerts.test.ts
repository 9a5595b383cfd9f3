import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { beforeAll, expect, test } from 'vitest';
import { Kilowire } from '../../../lib/stack/kilowire.ts';

let template: Template;

beforeAll(() => {
  const stack = new Stack(new App(), 'Test');
  new Kilowire(stack, 'Kilowire', { alertEmail: 'operator@example.com' });
  template = Template.fromStack(stack);
});

test('alerts go to the given address, and only the jobs function may publish them', () => {
  template.hasResourceProperties('AWS::SNS::Subscription', { Protocol: 'email', Endpoint: 'operator@example.com' });
  const publishers = Object.entries(template.findResources('AWS::IAM::Policy'))
    .filter(([, policy]) => JSON.stringify(policy).includes('sns:Publish'))
    .map(([name]) => name);
  expect(publishers).toEqual([expect.stringContaining('Functionjobs')]);
});

test('no deployed function may send a webhook to loopback', () => {
  expect(JSON.stringify(template.toJSON())).not.toContain('WEBHOOKS_ALLOW_LOOPBACK');
});
