import { type Context, Hono } from 'hono';
import { cameThroughEdge } from '../aws/edge.ts';
import type { Core } from '../core/context.ts';
import { admitCaller, forbidden } from './access.ts';
import { HttpError, problemResponse } from './problems.ts';
import type { Route } from './route.ts';
import { routes } from './routes.ts';

async function jsonBodyOf(request: Request): Promise<unknown> {
  const text = await request.text();
  try {
    return text.trim() ? JSON.parse(text) : {};
  } catch (error) {
    throw new HttpError(400, 'invalid-json', `The body is not JSON: ${error instanceof Error ? error.message : error}`);
  }
}

async function serve(core: Core, route: Route, { req }: Context): Promise<Response> {
  const params = req.param();
  const caller = await admitCaller(core, route, req.header('authorization'), params);
  const body = route.body && (await jsonBodyOf(req.raw));
  const result = await route.run({ core, caller, params, query: req.query(), body, request: req.raw });
  if (result instanceof Response) return result;
  const init = { status: route.status ?? 200, headers: { 'cache-control': 'no-store' } };
  return route.status === 204 ? new Response(null, init) : Response.json(result, init);
}

export function createApp(core: Core): Hono {
  const app = new Hono();
  app.use(({ req }, next) =>
    cameThroughEdge(req.header()) ? next() : Promise.reject(forbidden("Use the deployment's public address")),
  );
  for (const route of routes) {
    app.on(route.method, `/api${route.path.replace(/\{(\w+)\}/g, ':$1')}`, (context) => serve(core, route, context));
  }
  app.notFound(({ req }) =>
    problemResponse(new HttpError(404, 'no-such-route', `There is no route ${req.method} ${req.path}`)),
  );
  app.onError(problemResponse);
  return app;
}
