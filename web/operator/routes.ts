import type { PageRoute } from '../routing/page-route.ts';

export const operatorRoutes: PageRoute[] = [{ path: '/console', load: () => import('./chargers/list.tsx') }];
