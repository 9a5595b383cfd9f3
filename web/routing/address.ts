import { useParams, useRouter, useSearch } from '@tanstack/react-router';
import { type Query, queryString } from '../api/client.ts';

export function useParam(name: string): string {
  const params: Record<string, string | undefined> = useParams({ strict: false });
  return params[name] ?? '';
}

export type Filters = Record<string, string | undefined>;

/** State that is kept in the address, so that a view can be bookmarked and sent. An empty value removes its name. */
export function useFilters(): [Filters, (change: Query) => void] {
  const { history } = useRouter();
  // Not the location's, which is already the next page's while that page loads.
  const filters: Filters = useSearch({ strict: false });
  const change = (values: Query) => {
    const { pathname, search } = history.location;
    history.replace(pathname + queryString({ ...Object.fromEntries(new URLSearchParams(search)), ...values }));
  };
  return [filters, change];
}

/** Goes to an address, which may have a query. */
export function useGo(): (address: string) => Promise<void> {
  const router = useRouter();
  return (href) => router.navigate({ href });
}
