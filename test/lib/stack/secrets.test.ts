import { App, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { expect, test } from 'vitest';
import { Kilowire } from '../../../lib/stack/kilowire.ts';
import { secretsFromContext } from '../../../lib/stack/secrets.ts';

test('a payment secret reaches only the functions that call its provider, and only by its id', () => {
  const arn = 'arn:aws:secretsmanager:us-east-1:000000000000:secret:stripe-AbCdEf';
  const stack = new Stack(new App({ context: { stripeSecret: arn } }), 'Test');
  new Kilowire(stack, 'Kilowire', { secrets: secretsFromContext(stack) });
  const template = Template.fromStack(stack);
  const functionsWith = (type, text) =>
    Object.entries(template.findResources(type))
      .filter(([, resource]) => JSON.stringify(resource).includes(text))
      .map(([id]) => /Function([a-z]+)/.exec(id)[1]);

  expect(functionsWith('AWS::Lambda::Function', `"SECRET_stripe":"${arn}"`)).toEqual(['api', 'jobs']);
  expect(functionsWith('AWS::IAM::Policy', arn)).toEqual(['api', 'jobs']);
  expect(functionsWith('AWS::Lambda::Function', 'SECRET_razorpay')).toEqual([]);
});
