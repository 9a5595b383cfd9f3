import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import type { Construct } from 'constructs';
import * as topology from '../topology.ts';
import type { Functions } from './functions.ts';

/** SNS first mails the address a link, and sends it nothing else until that is followed. */
export function createAlertTopic(scope: Construct, email: string | undefined): Topic {
  const topic = new Topic(scope, 'Alerts', { displayName: 'Kilowire', enforceSSL: true });
  if (email) topic.addSubscription(new EmailSubscription(email));
  return topic;
}

export function grantAlertTopic(functions: Functions, topic: Topic): void {
  for (const name of topology.functionNames) {
    if (topology.functions[name].variables?.includes('ALERT_TOPIC_ARN')) topic.grantPublish(functions[name]);
  }
}
