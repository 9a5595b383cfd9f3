import { EDGE_HEADERS } from '../schemas/environment.ts';

// CloudFront Functions, as source text: the stack deploys it and the local gateway runs it.

/**
 * A WebSocket API answers only at its stage's path, but chargers append their id. This moves the rest of the path,
 * still encoded, into a header, overwriting any that the client sent under that name.
 */
export function socketEdgeSource(stage: string): string {
  return `function handler(event) {
  var request = event.request;
  var rest = request.uri.replace(/^\\/+[^/]*\\/?/, '');
  request.headers['${EDGE_HEADERS.chargerPath}'] = { value: rest || '/' };
  request.headers['${EDGE_HEADERS.viewerAddress}'] = { value: event.viewer.ip };
  request.uri = '/${stage}';
  return request;
}`;
}
