import type { SQSBatchResponse, SQSEvent } from 'aws-lambda';
import { log } from './log.ts';

/** A handler for a queue of our own JSON messages. Only the messages that fail come again. */
export function queueConsumer<Body>(
  consume: (body: Body) => Promise<void>,
): (event: SQSEvent) => Promise<SQSBatchResponse> {
  return async ({ Records }) => {
    const failures = await Promise.all(
      Records.map(async ({ messageId, body }) => {
        try {
          await consume(JSON.parse(body));
          return [];
        } catch (error) {
          log.error('A queue message failed', { queueMessageId: messageId, error });
          return [{ itemIdentifier: messageId }];
        }
      }),
    );
    return { batchItemFailures: failures.flat() };
  };
}
