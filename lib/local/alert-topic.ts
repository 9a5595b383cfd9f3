import { randomUUID } from 'node:crypto';
import { ACCOUNT, REGION, type Service } from './aws-call.ts';

export const ALERT_TOPIC_ARN = `arn:aws:sns:${REGION}:${ACCOUNT}:alerts`;

/** SNS's Publish, with the log as the one subscriber. */
export function alertTopic(onLog: (line: string) => void): Service {
  return async ({ input }) => {
    onLog(JSON.stringify({ level: 'WARN', topic: input.TopicArn, message: input.Subject }));
    const result = `<PublishResult><MessageId>${randomUUID()}</MessageId></PublishResult>`;
    return {
      status: 200,
      body: `<PublishResponse>${result}</PublishResponse>`,
      headers: { 'content-type': 'text/xml' },
    };
  };
}
