import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { acknowledge } from './acknowledge.ts';

/** Gives a reference that CloudFormation resolves, so that the template never holds the value. */
export function generateSecret(scope: Construct, id: string, description: string): string {
  const secret = new Secret(scope, id, { description, generateSecretString: { excludePunctuation: true } });
  acknowledge(secret, { SMG4: 'Its value is copied to CloudFront at deployment, where a rotation would not reach it' });
  return secret.secretValue.unsafeUnwrap();
}
