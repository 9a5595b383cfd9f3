import type { IncomingMessage } from 'node:http';
import { runInNewContext } from 'node:vm';
import { EDGE_HEADERS } from '../../../schemas/environment.ts';

/** A request as CloudFront hands it to an origin. */
export interface OriginRequest {
  method: string;
  /** Not decoded. */
  path: string;
  query: string;
  headers: Record<string, string>;
  sourceIp: string;
}

interface EdgeRequest {
  uri: string;
  headers: Record<string, { value: string }>;
}

export type EdgeFunction = (request: OriginRequest) => OriginRequest;

export function toOriginRequest(incoming: IncomingMessage, originSecret: string): OriginRequest {
  const [, path = '/', query = ''] = /^([^?]*)\??(.*)$/s.exec(incoming.url ?? '/') ?? [];
  const headers = Object.fromEntries(Object.entries(incoming.headers).map(([name, value]) => [name, String(value)]));
  headers[EDGE_HEADERS.originSecret] = originSecret;
  return { method: incoming.method ?? 'GET', path, query, headers, sourceIp: incoming.socket.remoteAddress ?? '' };
}

/** CloudFront chooses a behaviour by the path with its repeated slashes joined, and passes the path on as it came. */
export const isUnder = (prefix: string, { path }: OriginRequest): boolean =>
  path.replace(/\/+/g, '/').startsWith(`/${prefix}/`);

/** Runs a viewer-request CloudFront Function's own source, on the documented event. */
export function loadEdgeFunction(source: string): EdgeFunction {
  const handler: (event: object) => EdgeRequest = runInNewContext(`${source}; handler`);
  return (request) => {
    // The origin's custom header is added after the function has run, and replaces any of the viewer's.
    const { [EDGE_HEADERS.originSecret]: secret = '', ...seen } = request.headers;
    const headers = Object.fromEntries(Object.entries(seen).map(([name, value]) => [name, { value }]));
    const result = handler({
      version: '1.0',
      context: { eventType: 'viewer-request' },
      viewer: { ip: request.sourceIp },
      request: { method: request.method, uri: request.path, querystring: {}, cookies: {}, headers },
    });
    const changed = Object.entries(result.headers).map(([name, { value }]) => [name, value]);
    return {
      ...request,
      path: result.uri,
      headers: { ...Object.fromEntries(changed), [EDGE_HEADERS.originSecret]: secret },
    };
  };
}
