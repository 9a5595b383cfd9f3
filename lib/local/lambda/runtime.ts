import { randomUUID } from 'node:crypto';
import { parentPort, workerData } from 'node:worker_threads';
import type { Invocation, Outcome, RuntimeData } from './messages.ts';

// Runs one function's bundle in a worker thread, with that function's environment and no other.

const { name, bundleUrl, timeoutMs, preload }: RuntimeData = workerData;
if (preload) await import(preload.url);
const { handler } = await import(bundleUrl);

async function invoke({ id, event }: Invocation): Promise<Outcome> {
  const deadline = performance.now() + timeoutMs;
  const context = {
    functionName: name,
    awsRequestId: randomUUID(),
    getRemainingTimeInMillis: () => deadline - performance.now(),
  };
  try {
    return { id, result: JSON.stringify(await handler(JSON.parse(event), context)) ?? 'null' };
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    return { id, error: { message, stack } };
  }
}

parentPort?.on('message', async (invocation: Invocation) => parentPort?.postMessage(await invoke(invocation)));
