import { CfnOutput } from 'aws-cdk-lib';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Construct } from 'constructs';
import { BUCKETS, DEAD_LETTERS, QUEUES } from '../../schemas/environment.ts';
import * as topology from '../topology.ts';
import { createAlertTopic, grantAlertTopic } from './alerts.ts';
import { addRoutes, createApis } from './apis.ts';
import { apiOriginOf, createDistribution } from './distribution.ts';
import { addShortLinks } from './files.ts';
import { createFunctions } from './functions.ts';
import { grantSecrets, type Secrets } from './secrets.ts';
import { createSignIn, type SignInProps } from './sign-in.ts';
import { createStorage } from './storage.ts';
import { createWeb, type WebProps } from './web.ts';

export interface KilowireProps extends SignInProps {
  /** The web app's map tiles, OpenStreetMap's by default, and the origins that it may call. */
  web?: WebProps;
  /** How long the journal keeps a frame. For ever by default. */
  journalRetentionDays?: number;
  /** ISO 4217. INR by default. */
  currency?: string;
  /** Gets each alert by email. */
  alertEmail?: string;
  /** Secrets that you keep: `razorpay` and `stripe` switch on top-ups, and `clerk` its webhook. */
  secrets?: Secrets;
}

/** A whole charging station management system. */
export class Kilowire extends Construct {
  constructor(
    scope: Construct,
    id: string,
    { currency = 'INR', alertEmail, secrets = {}, journalRetentionDays, web, ...signIn }: KilowireProps = {},
  ) {
    super(scope, id);
    if (journalRetentionDays !== undefined && !(journalRetentionDays >= 1))
      throw new Error('journalRetentionDays must be a number, at least 1');
    const storage = createStorage(this);
    const apis = createApis(this);
    // The template holds only a reference, which CloudFormation resolves.
    const originSecret = new Secret(this, 'OriginSecret', {
      generateSecretString: { excludePunctuation: true },
    }).secretValue.unsafeUnwrap();
    const webApp = createWeb(this, { ...web, issuerUrl: signIn.issuer?.url, uploads: storage.buckets.files });
    const distribution = createDistribution(this, apis, originSecret, webApp);
    const host = distribution.distributionDomainName;
    const apiOrigin = apiOriginOf(this, apis.http.apiId, originSecret);
    const alertTopic = createAlertTopic(this, alertEmail);
    const variables = {
      ALERT_TOPIC_ARN: alertTopic.topicArn,
      TABLE_NAME: storage.table.tableName,
      CURRENCY: currency,
      PUBLIC_URL: `https://${host}`,
      ORIGIN_SECRET: originSecret,
      LINK_SECRET: addShortLinks(this, { distribution, bucket: storage.buckets.files, apiOrigin }),
      JOURNAL_RETENTION_DAYS: journalRetentionDays?.toString(),
      ...createSignIn(this, `https://${host}`, signIn),
      ...Object.fromEntries([
        ...topology
          .namesOf(apis.stages)
          .map((name) => [topology.socketApis[name].variable, apis.stages[name].callbackUrl]),
        ...QUEUES.map((name) => [`QUEUE_URL_${name}`, storage.queues[name].queueUrl]),
        ...DEAD_LETTERS.map((name) => [`DEAD_LETTERS_URL_${name}`, storage.deadLetters[name].queueUrl]),
        ...BUCKETS.map((name) => [`BUCKET_${name}`, storage.buckets[name].bucketName]),
      ]),
    };
    const functions = createFunctions(this, { ...storage, stages: apis.stages, variables });
    grantSecrets(functions, secrets);
    grantAlertTopic(functions, alertTopic);
    addRoutes(apis, functions);

    new CfnOutput(this, 'ChargerUrl', { value: `wss://${host}/${topology.socketApis.chargers.path}` });
    new CfnOutput(this, 'AlertTopicArn', { value: alertTopic.topicArn });
    new CfnOutput(this, 'WebUrl', { value: `https://${host}/` });
    new CfnOutput(this, 'ApiUrl', { value: `https://${host}/${topology.httpApi.path}` });
  }
}
