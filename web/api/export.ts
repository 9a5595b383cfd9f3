import type { ExportView, NewExport } from '../../schemas/api/exports.ts';
import { api, path, type Query } from './client.ts';
import { download } from './download.ts';
import { ApiError } from './error.ts';

/** Saves a CSV file: at once if it is small, and else when the server has written it. */
export async function exportCsv(selection: Query & Pick<NewExport, 'kind'>): Promise<void> {
  try {
    return await download('/exports/csv', `${selection.kind}.csv`, selection);
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 409)) throw error;
  }
  let file = await api.post<ExportView>('/exports', selection);
  while (!file.download_url) {
    await new Promise((resolve) => setTimeout(resolve, 1500));
    file = await api.get(path`/exports/${file.id}`);
  }
  location.assign(file.download_url);
}
