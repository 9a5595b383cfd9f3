import type { ReactNode } from 'react';
import { useMe } from '../auth/me.ts';
import { formatMoney } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';

export default function Find(): ReactNode {
  const { name, balance, currency } = useMe();
  return <Page title={name}>Your balance is {formatMoney(balance, currency)}.</Page>;
}
