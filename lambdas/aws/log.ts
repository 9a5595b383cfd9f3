import { Logger } from '@aws-lambda-powertools/logger';
import { SERVICE_NAME } from '../../schemas/environment.ts';

export const log = new Logger({ serviceName: SERVICE_NAME });
