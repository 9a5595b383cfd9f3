import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import * as dynamodb from 'aws-cdk-lib/aws-dynamodb';
import * as s3 from 'aws-cdk-lib/aws-s3';
import * as sqs from 'aws-cdk-lib/aws-sqs';
import type { Construct } from 'constructs';
import { BUCKETS, type BucketName, QUEUES, type QueueName } from '../../schemas/environment.ts';
import * as topology from '../topology.ts';
import { acknowledge } from './acknowledge.ts';

export interface Storage {
  table: dynamodb.ITable;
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
    deletionProtection: true,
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

function restoredTable(scope: Construct, tableStreamArn: string): dynamodb.ITable {
  const tableArn = tableStreamArn.replace(/\/stream\/.*/, '');
  return dynamodb.Table.fromTableAttributes(scope, 'RestoredTable', { tableArn, tableStreamArn });
}

export function createPrivateBucket(scope: Construct, id: string, props: s3.BucketProps): s3.Bucket {
  const bucket = new s3.Bucket(scope, id, {
    blockPublicAccess: s3.BlockPublicAccess.BLOCK_ALL,
    encryption: s3.BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    ...props,
  });
  acknowledge(bucket, { S1: 'It is private, and its access logs would hold the URLs that the functions presign' });
  return bucket;
}

export function createStorage(scope: Construct, restoredStreamArn?: string): Storage {
  const common = { retentionPeriod: Duration.days(14), encryption: sqs.QueueEncryption.SQS_MANAGED, enforceSSL: true };
  const deadLetters = topology.byName(
    [...QUEUES, 'stream' as const],
    (name) => new sqs.Queue(scope, `DeadLetters-${name}`, common),
  );
  acknowledge(deadLetters.stream, { SQS3: "It is itself the dead-letter queue of the table's stream" });
  const queues = topology.byName(QUEUES, (name) => {
    const { visibilityS, maxReceives } = topology.queues[name];
    return new sqs.Queue(scope, `Queue-${name}`, {
      ...common,
      visibilityTimeout: Duration.seconds(visibilityS),
      deadLetterQueue: { queue: deadLetters[name], maxReceiveCount: maxReceives },
    });
  });
  const buckets = topology.byName(BUCKETS, (name) =>
    createPrivateBucket(scope, `Bucket-${name}`, { versioned: true, removalPolicy: RemovalPolicy.RETAIN }),
  );
  // Made even beside a restored one, so that it stays in the stack and can be gone back to.
  const own = createTable(scope);
  return { table: restoredStreamArn ? restoredTable(scope, restoredStreamArn) : own, queues, deadLetters, buckets };
}
