import { OpenAPIHono, type RouteConfig } from '@hono/zod-openapi';
import { Problem } from '../../schemas/api/common.ts';
import type { Route } from './route.ts';

function contentOf(mediaType: string | undefined, schema: Route['body']) {
  if (mediaType) return { [mediaType]: { schema: { type: 'string' as const } } };
  return schema && { 'application/json': { schema } };
}

function toOperation(route: Route): RouteConfig {
  const { id, method, path, summary, access, params, query, status = 200 } = route;
  const content = contentOf(route.consumes, route.body);
  return {
    operationId: id,
    method,
    path,
    summary,
    tags: [path.split('/')[1] ?? ''],
    security: access === 'public' ? [] : [{ bearer: [] }],
    'x-access': access,
    request: { params, query, body: content && { content } },
    responses: {
      [status]: { description: summary, content: contentOf(route.produces, route.response) },
      default: { description: 'A problem', content: { 'application/problem+json': { schema: Problem } } },
    },
  };
}

export function openApiDocument(routes: Route[]): object {
  const app = new OpenAPIHono();
  app.openAPIRegistry.registerComponent('securitySchemes', 'bearer', { type: 'http', scheme: 'bearer' });
  for (const route of routes) app.openAPIRegistry.registerPath(toOperation(route));
  return app.getOpenAPI31Document({
    openapi: '3.1.0',
    info: { title: 'Kilowire', version: '1' },
    servers: [{ url: '/api' }],
  });
}
