import {
  ApiGatewayManagementApiClient,
  ApiGatewayManagementApiServiceException,
  DeleteConnectionCommand,
  GoneException,
  PostToConnectionCommand,
} from '@aws-sdk/client-apigatewaymanagementapi';
import { backOff } from './conflict.ts';

/** PostToConnection has been seen to hang. */
const TIMEOUT_MS = 5000;
const THROTTLED_ATTEMPTS = 5;

/** By status, since the stage's and the account's throttles need not call it LimitExceededException. */
const isThrottled = (error: unknown): boolean =>
  error instanceof ApiGatewayManagementApiServiceException && error.$metadata.httpStatusCode === 429;

/** The open WebSockets of one API Gateway stage. */
export interface Sockets {
  /** `gone` means that nothing was delivered. After an error, nobody knows. */
  post(connectionId: string, text: string): Promise<'sent' | 'gone'>;
  close(connectionId: string): Promise<void>;
}

export function socketsAt(endpoint: string): Sockets {
  // The SDK's own retry after a lost answer would deliver a command twice.
  const client = new ApiGatewayManagementApiClient({ endpoint, maxAttempts: 1 });

  async function call(send: (options: { abortSignal: AbortSignal }) => Promise<unknown>): Promise<'sent' | 'gone'> {
    for (let attempt = 1; ; attempt++) {
      try {
        await send({ abortSignal: AbortSignal.timeout(TIMEOUT_MS) });
        return 'sent';
      } catch (error) {
        if (error instanceof GoneException) return 'gone';
        if (!isThrottled(error) || attempt === THROTTLED_ATTEMPTS) throw error;
        await backOff(attempt + 3);
      }
    }
  }

  return {
    post: (ConnectionId, Data) =>
      call((options) => client.send(new PostToConnectionCommand({ ConnectionId, Data }), options)),
    async close(ConnectionId) {
      await call((options) => client.send(new DeleteConnectionCommand({ ConnectionId }), options));
    },
  };
}
