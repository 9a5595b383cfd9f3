import { type ISecret, Secret } from 'aws-cdk-lib/aws-secretsmanager';
import type { Construct } from 'constructs';
import { SECRETS, type SecretName } from '../../schemas/environment.ts';
import * as topology from '../topology.ts';
import type { Functions } from './functions.ts';

export type Secrets = Partial<Record<SecretName, ISecret>>;

/** Gives each secret to the functions that the topology names. They get its id; the value stays in Secrets Manager. */
export function grantSecrets(functions: Functions, secrets: Secrets): void {
  for (const functionName of topology.functionNames) {
    for (const name of topology.functions[functionName].secrets ?? []) {
      const secret = secrets[name];
      if (!secret) continue;
      secret.grantRead(functions[functionName]);
      // Secrets Manager can mistake a partial ARN whose name ends like a random suffix.
      functions[functionName].addEnvironment(`SECRET_${name}`, secret.secretFullArn ?? secret.secretName);
    }
  }
}

/** From context such as `-c stripeSecret=kilowire/stripe`: the name or the complete ARN of a secret that exists. */
export function secretsFromContext(scope: Construct): Secrets {
  const secrets: Secrets = {};
  for (const name of SECRETS) {
    const id: string | undefined = scope.node.tryGetContext(`${name}Secret`);
    if (!id) continue;
    secrets[name] = id.startsWith('arn:')
      ? Secret.fromSecretCompleteArn(scope, `Secret-${name}`, id)
      : Secret.fromSecretNameV2(scope, `Secret-${name}`, id);
  }
  return secrets;
}
