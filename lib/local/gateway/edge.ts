import { createHmac } from 'node:crypto';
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

interface EdgeResponse {
  statusCode: number;
  body: { data: string };
}

/** The function's own answer, or the request to pass on, with the origin if it chose one. */
export type EdgeOutcome = EdgeResponse | { request: OriginRequest; originId?: string };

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
export function loadRoutingFunction(source: string): (request: OriginRequest) => EdgeOutcome {
  const selected: string[] = [];
  const modules = {
    crypto: { createHmac },
    cloudfront: { selectRequestOriginById: (id: string) => selected.push(id) },
  };
  const script = source.replace(/^import (\w+) from '(\w+)';$/gm, 'var $1 = modules.$2;');
  const globals = { modules, Date: { now: () => Date.now() } };
  const handler: (event: object) => EdgeRequest | EdgeResponse = runInNewContext(`${script}; handler`, globals);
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
    const originId = selected.pop();
    if ('statusCode' in result) return result;
    const changed = Object.entries(result.headers).map(([name, { value }]) => [name, value]);
    const passed = { ...Object.fromEntries(changed), [EDGE_HEADERS.originSecret]: secret };
    return { request: { ...request, path: result.uri, headers: passed }, originId };
  };
}

/** For a function that only rewrites. */
export function loadEdgeFunction(source: string): EdgeFunction {
  const run = loadRoutingFunction(source);
  return (request) => {
    const outcome = run(request);
    if ('statusCode' in outcome) throw new Error(`An edge function that should rewrite answered ${outcome.statusCode}`);
    return outcome.request;
  };
}
