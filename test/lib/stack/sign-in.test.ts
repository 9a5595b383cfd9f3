import { App, Stack } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { expect, test } from 'vitest';
import { Kilowire } from '../../../lib/stack/kilowire.ts';
import { signInFromContext } from '../../../lib/stack/sign-in.ts';

function templateOf(context) {
  const stack = new Stack(new App({ context: { ...context, 'aws:cdk:disable-asset-staging': true } }), 'Test');
  new Kilowire(stack, 'Kilowire', signInFromContext(stack));
  return Template.fromStack(stack);
}

const hasVariables = (template, Variables) =>
  template.hasResourceProperties('AWS::Lambda::Function', { Environment: { Variables } });

test('by default the API trusts a Cognito pool with verified emails and a public client for the code flow', () => {
  const template = templateOf({ firstAdmin: 'first@example.com' });
  template.hasResource('AWS::Cognito::UserPool', {
    DeletionPolicy: 'Retain',
    Properties: { AutoVerifiedAttributes: ['email'] },
  });
  template.resourceCountIs('AWS::Cognito::UserPoolDomain', 1);
  template.hasResourceProperties('AWS::Cognito::UserPoolClient', {
    GenerateSecret: false,
    AllowedOAuthFlows: ['code'],
    CallbackURLs: [{ 'Fn::Join': ['', Match.arrayWith(['/auth/callback'])] }],
  });
  hasVariables(template, {
    FIRST_ADMIN: 'first@example.com',
    OIDC_ISSUER: { 'Fn::GetAtt': [Match.stringLikeRegexp('UserPool'), 'ProviderURL'] },
    OIDC_AUDIENCES: { Ref: Match.stringLikeRegexp('WebApp') },
  });
});

test('another issuer takes the place of the pool', () => {
  const template = templateOf({
    issuer: 'https://clerk.example',
    issuerClientId: 'web',
    issuerAudiences: 'https://a.example, b',
  });
  template.resourceCountIs('AWS::Cognito::UserPool', 0);
  hasVariables(template, { OIDC_ISSUER: 'https://clerk.example', OIDC_AUDIENCES: 'web https://a.example b' });
});

test('an issuer without https or without an audience is refused', () => {
  expect(() => templateOf({ issuer: 'http://clerk.example', issuerClientId: 'web' })).toThrow('https');
  expect(() => templateOf({ issuer: 'https://clerk.example' })).toThrow('clientId or audiences');
});
