import { Fn, Stack } from 'aws-cdk-lib';
import type { Construct } from 'constructs';

/**
 * For what must be unique beyond the stack's region, where CDK's own names would collide. A stack's id ends in a UUID.
 * With a purpose of up to 11 characters it fits in 63.
 */
export function globalNameOf(scope: Construct, purpose: string): string {
  const uuid = Fn.select(2, Fn.split('/', Stack.of(scope).stackId));
  return `kilowire-${purpose}-${scope.node.addr.slice(-5)}-${uuid}`;
}
