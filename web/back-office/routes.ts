import type { PageRoute } from '../routing/page-route.ts';

/** Shown inside the operator shell, under /console. */
export const backOfficeRoutes: PageRoute[] = [];
