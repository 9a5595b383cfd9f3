import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import * as dynamodb from 'aws-cdk-lib/aws-dynamodb';
import * as s3 from 'aws-cdk-lib/aws-s3';
import * as sqs from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { BUCKETS, type BucketName, QUEUES, type QueueName } from '../../schemas/environment.ts';
import * as topology from '../topology.ts';

export interface Storage {
  table: dynamodb.Table;
  queues: Record<QueueName, sqs.Queue>;
  deadLetters: Record<QueueName | 'stream', sqs.Queue>;
  buckets: Record<BucketName, s3.Bucket>;
}

const text = (name: string): dynamodb.Attribute => ({ name, type: dynamodb.AttributeType.STRING });

function createTable(scope: Construct): dynamodb.Table {
  const table = new dynamodb.Table(scope, 'Table', {
    partitionKey: text(topology.table.partitionKey),
    sortKey: text(topology.table.sortKey),
    timeToLiveAttribute: topology.table.timeToLive,
    billingMode: dynamodb.BillingMode.PAY_PER_REQUEST,
    stream: dynamodb.StreamViewType.NEW_AND_OLD_IMAGES,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: true },
    removalPolicy: RemovalPolicy.RETAIN,
  });
  for (const { name, partition, sort, includes } of topology.table.indexes) {
    table.addGlobalSecondaryIndex({
      indexName: name,
      partitionKey: text(partition),
      sortKey: text(sort),
      projectionType: includes.length ? dynamodb.ProjectionType.INCLUDE : dynamodb.ProjectionType.KEYS_ONLY,
      nonKeyAttributes: includes.length ? includes : undefined,
    });
  }
  return table;
}

export function createStorage(scope: Construct): Storage {
  const common = { retentionPeriod: Duration.days(14), encryption: sqs.QueueEncryption.SQS_MANAGED, enforceSSL: true };
  const deadLetters = topology.byName(
    [...QUEUES, 'stream' as const],
    (name) => new sqs.Queue(scope, `DeadLetters-${name}`, common),
  );
  const queues = topology.byName(QUEUES, (name) => {
    const { visibilityS, maxReceives } = topology.queues[name];
    return new sqs.Queue(scope, `Queue-${name}`, {
      ...common,
      visibilityTimeout: Duration.seconds(visibilityS),
      deadLetterQueue: { queue: deadLetters[name], maxReceiveCount: maxReceives },
    });
  });
  const buckets = topology.byName(
    BUCKETS,
    (name) =>
      new s3.Bucket(scope, `Bucket-${name}`, {
        blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
        encryption: s3.BucketEncryption.S3_MANAGED,
        enforceSSL: true,
        removalPolicy: RemovalPolicy.RETAIN,
      }),
  );
  return { table: createTable(scope), queues, deadLetters, buckets };
}
