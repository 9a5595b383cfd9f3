import { SECRETS, type SecretName, type Variable } from '../../schemas/environment.ts';
import { awsError, type Service } from './aws-call.ts';

export type SecretValues = Partial<Record<SecretName, string>>;

/** Locally a secret's id is its name. One without a value gets no variable, as in a deployment without it. */
export function secretVariablesOf(values: SecretValues): Partial<Record<Variable, string>> {
  return Object.fromEntries(SECRETS.filter((name) => values[name]).map((name) => [`SECRET_${name}`, name]));
}

/** Secrets Manager's GetSecretValue. */
export function serveSecrets(values: SecretValues): Service {
  return async ({ operation, input }) => {
    if (operation !== 'GetSecretValue') return awsError(400, 'UnknownOperationException', `No ${operation} here`);
    const name = SECRETS.find((each) => each === input.SecretId);
    return name && values[name]
      ? { status: 200, body: { Name: name, SecretString: values[name], VersionStages: ['AWSCURRENT'] } }
      : awsError(400, 'ResourceNotFoundException', `There is no secret ${input.SecretId}`);
  };
}
