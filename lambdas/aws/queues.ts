import { SendMessageBatchCommand, SQSClient } from '@aws-sdk/client-sqs';
import type { QueueName } from '../../schemas/environment.ts';
import { chunksOf, mapLimited } from './batches.ts';
import { once, TIMEOUTS } from './clients.ts';
import { setting } from './environment.ts';

export const MAX_DELAY_S = 900;

export interface Message {
  body: unknown;
  delayS?: number;
}

// By default the client would take its endpoint from each queue URL, over the one that the environment gives.
export const sqs = once(() => new SQSClient({ requestHandler: TIMEOUTS, useQueueUrlAsEndpoint: false }));

export async function sendToQueue(queue: QueueName, messages: Message[]): Promise<void> {
  await mapLimited(chunksOf(messages, 10), async (chunk) => {
    const Entries = chunk.map(({ body, delayS }, index) => ({
      Id: String(index),
      MessageBody: JSON.stringify(body),
      DelaySeconds: delayS,
    }));
    const { Failed = [] } = await sqs().send(
      new SendMessageBatchCommand({ QueueUrl: setting(`QUEUE_URL_${queue}`), Entries }),
    );
    if (Failed.length) throw new Error(`SQS refused ${Failed.length} messages for ${queue}: ${Failed[0]?.Code}`);
  });
}
