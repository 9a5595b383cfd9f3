import { setting } from '../../aws/environment.ts';
import { Table } from '../../aws/table.ts';
import type { Core } from '../../core/context.ts';

export const core: Core = {
  table: new Table(setting('TABLE_NAME')),
  clock: () => new Date().toISOString(),
  currency: setting('CURRENCY'),
};
