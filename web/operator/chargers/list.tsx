import type { ReactNode } from 'react';
import type { ChargerView } from '../../../schemas/api/chargers.ts';
import { usePages } from '../../api/hooks.ts';
import { useFilters } from '../../routing/address.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Card } from '../../ui/card.tsx';
import { FilterBar, SearchFilter } from '../../ui/filters.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { PagedTable } from '../../ui/table.tsx';
import { When } from '../../ui/when.tsx';

export default function Chargers(): ReactNode {
  const [{ q }] = useFilters();
  const chargers = usePages<ChargerView>('/chargers', { q });
  return (
    <Page title="Chargers">
      <FilterBar>
        <SearchFilter label="Search chargers" />
      </FilterBar>
      <Card isFlush>
        <PagedTable
          label="Chargers"
          pages={chargers}
          keyOf={({ id }) => id}
          empty={<Empty title="No chargers">Add one, or change the search.</Empty>}
          columns={[
            { title: 'Charger', cell: ({ id }) => id },
            { title: 'Connection', cell: ({ connection }) => <StatusBadge status={connection} /> },
            { title: 'Last seen', cell: ({ last_seen_at }) => <When at={last_seen_at} />, isMinor: true },
          ]}
        />
      </Card>
    </Page>
  );
}
