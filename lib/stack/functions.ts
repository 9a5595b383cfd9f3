import { Duration } from 'aws-cdk-lib';
import type { WebSocketStage } from 'aws-cdk-lib/aws-apigatewayv2';
import * as events from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import * as lambda from 'aws-cdk-lib/aws-lambda';
import { DynamoEventSource, SqsDlq, SqsEventSource } from 'aws-cdk-lib/aws-lambda-event-sources';
import * as logs from 'aws-cdk-lib/aws-logs';
import type { Construct } from 'constructs';
import { type BucketName, DEAD_LETTERS, type DeadLetterName, type Variable } from '../../schemas/environment.ts';
import { bundleFolderOf } from '../paths.ts';
import * as topology from '../topology.ts';
import type { Storage } from './storage.ts';

export type Functions = Record<topology.FunctionName, lambda.Function>;

interface Surroundings extends Storage {
  stages: Record<topology.SocketApiName, WebSocketStage>;
  variables: Partial<Record<Variable, string>>;
}

function grant(
  handler: lambda.Function,
  spec: topology.FunctionSpec,
  { table, queues, deadLetters, buckets, stages }: Surroundings,
): void {
  const allow = (service: string, actions: string[], resources: string[]) =>
    handler.addToRolePolicy(
      new PolicyStatement({ actions: actions.map((action) => `${service}:${action}`), resources }),
    );
  allow('dynamodb', spec.table, [
    table.tableArn,
    ...topology.table.indexes.map(({ name }) => `${table.tableArn}/index/${name}`),
  ]);
  for (const queue of spec.sendsTo ?? []) allow('sqs', ['SendMessage'], [queues[queue].queueArn]);
  if (spec.redrives) {
    const arnsOf = (names: readonly DeadLetterName[]) => names.map((name) => deadLetters[name].queueArn);
    allow('sqs', ['GetQueueAttributes'], arnsOf(DEAD_LETTERS));
    allow('sqs', ['ReceiveMessage', 'DeleteMessage'], arnsOf(spec.sendsTo ?? []));
  }
  for (const api of spec.postsTo ?? []) stages[api].grantManagementApiAccess(handler);
  for (const name of topology.namesOf<BucketName>(spec.buckets ?? {})) {
    allow('s3', spec.buckets?.[name] ?? [], [buckets[name].bucketArn, buckets[name].arnForObjects('*')]);
  }
}

function createFunction(scope: Construct, name: topology.FunctionName, surroundings: Surroundings): lambda.Function {
  const spec = topology.functions[name];
  const handler = new lambda.Function(scope, `Function-${name}`, {
    description: spec.description,
    runtime: lambda.Runtime.NODEJS_24_X,
    architecture: lambda.Architecture.ARM_64,
    code: lambda.Code.fromAsset(bundleFolderOf(name)),
    handler: 'index.handler',
    memorySize: spec.memoryMb,
    timeout: Duration.seconds(spec.timeoutS),
    environment: topology.environmentOf(name, surroundings.variables),
    // Lambda's own lines for each invocation would add a twentieth to a charger's cost.
    loggingFormat: lambda.LoggingFormat.JSON,
    systemLogLevelV2: lambda.SystemLogLevel.WARN,
    logGroup: new logs.LogGroup(scope, `Logs-${name}`, { retention: logs.RetentionDays.ONE_MONTH }),
  });
  grant(handler, spec, surroundings);
  if (spec.consumes)
    handler.addEventSource(new SqsEventSource(surroundings.queues[spec.consumes], { reportBatchItemFailures: true }));
  return handler;
}

export function createFunctions(scope: Construct, surroundings: Surroundings): Functions {
  const functions = topology.byName(topology.functionNames, (name) => createFunction(scope, name, surroundings));
  const { consumer, batchSize, retries, ignoredTypes } = topology.stream;
  functions[consumer].addEventSource(
    new DynamoEventSource(surroundings.table, {
      startingPosition: lambda.StartingPosition.TRIM_HORIZON,
      batchSize,
      retryAttempts: retries,
      bisectBatchOnError: true,
      onFailure: new SqsDlq(surroundings.deadLetters.stream),
      filters: [
        lambda.FilterCriteria.filter({ dynamodb: { NewImage: { type: { S: [{ 'anything-but': ignoredTypes }] } } } }),
      ],
    }),
  );
  new events.Rule(scope, 'Sweep', {
    schedule: events.Schedule.rate(Duration.minutes(topology.sweep.everyMinutes)),
    targets: [new LambdaFunction(functions[topology.sweep.handler], { retryAttempts: 0 })],
  });
  return functions;
}
