import { QueryClient } from '@tanstack/react-query';
import { ApiError } from './error.ts';

/** The first part of every query's key is its route. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 2000,
      networkMode: 'offlineFirst',
      retry: (failures, error) => failures < 2 && error instanceof ApiError && error.isPassing,
    },
    // A stop or a payment must fail now, not happen by surprise when the network is back.
    mutations: { networkMode: 'always' },
  },
});

const isUnder = (route: string, prefix: string): boolean => `${route}/`.startsWith(`${prefix}/`);

/** Reads again what is on screen from these routes and those below them; with none given, everything. */
export function refresh(prefixes?: string[]): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey }) => prefixes?.some((prefix) => isUnder(String(queryKey[0]), prefix)) ?? true,
  });
}
