import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';

/** A problem that the user can mend, told in one line. */
export class StartupError extends Error {
  override name = 'StartupError';
}

export const codeOf = (error: unknown): unknown => (error instanceof Error && 'code' in error ? error.code : undefined);

/** Gives the port. */
export async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen({ host, port, backlog: 4096 }), 'listening');
  } catch (cause) {
    const problem =
      codeOf(cause) === 'EADDRINUSE' ? `Port ${port} is in use` : `Cannot listen on ${host}:${port} (${codeOf(cause)})`;
    throw new StartupError(`${problem}. Choose another with --port, or --port 0 for any free one.`, { cause });
  }
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}

export function close(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}

/** Undefined if the body is over the limit. */
export function readBody(request: IncomingMessage, limitBytes = Number.POSITIVE_INFINITY): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    request.on('data', (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= limitBytes) chunks.push(chunk);
    });
    request.on('end', () => resolve(bytes <= limitBytes ? Buffer.concat(chunks) : undefined));
    request.on('error', reject);
  });
}
