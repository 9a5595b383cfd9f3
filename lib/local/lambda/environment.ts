import { devNull } from 'node:os';
import type { Variable } from '../../../schemas/environment.ts';
import { environmentOf, type FunctionName } from '../../topology.ts';
import { CREDENTIALS, REGION } from '../aws-call.ts';

export const ISOLATION = {
  AWS_EC2_METADATA_DISABLED: 'true',
  AWS_CONFIG_FILE: devNull,
  AWS_SHARED_CREDENTIALS_FILE: devNull,
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
};

/** All that a function sees. Nothing is inherited, so no AWS profile, credential or proxy of the user's is ever used. */
export function localEnvironmentOf(
  name: FunctionName,
  variables: Partial<Record<Variable, string>>,
  urls: { aws: string; s3: string },
  credentials = CREDENTIALS,
): Record<string, string> {
  return {
    ...environmentOf(name, variables),
    ...ISOLATION,
    TZ: 'UTC',
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: credentials.accessKeyId,
    AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
    AWS_ENDPOINT_URL: urls.aws,
    AWS_ENDPOINT_URL_S3: urls.s3,
    AWS_LAMBDA_FUNCTION_NAME: name,
    AWS_SDK_UA_APP_ID: name,
  };
}
