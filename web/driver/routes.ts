import type { PageRoute } from '../routing/page-route.ts';

export const DRIVER_HOME = '/find';

/** Shown inside the driver shell. A connector's QR code leads to `/c/$code`. */
export const driverRoutes: PageRoute[] = [{ path: DRIVER_HOME, load: () => import('./find.tsx') }];
