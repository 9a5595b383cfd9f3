import { ClipboardCheck, Gauge, MapPin, PlugZap, ReceiptText } from 'lucide-react';
import { backOfficeNavigation } from '../back-office/navigation.ts';
import type { NavGroup } from '../routing/page-route.ts';

export const navigation: NavGroup[] = [
  {
    title: 'Operations',
    items: [
      { to: '/console', label: 'Overview', icon: Gauge },
      { to: '/console/stations', label: 'Stations', icon: MapPin },
      { to: '/console/chargers', label: 'Chargers', icon: PlugZap },
      { to: '/console/transactions', label: 'Transactions', icon: ReceiptText },
      { to: '/console/review', label: 'Review', icon: ClipboardCheck },
    ],
  },
  ...backOfficeNavigation,
];
