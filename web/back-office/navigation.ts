import type { NavGroup } from '../routing/page-route.ts';

export const backOfficeNavigation: NavGroup[] = [];
