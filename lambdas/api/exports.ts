import { IdParams } from '../../schemas/api/common.ts';
import { ExportView, NewExport } from '../../schemas/api/exports.ts';
import type { Export, Selection } from '../../schemas/items/export.ts';
import type { User } from '../../schemas/items/user.ts';
import { presignGet } from '../aws/bucket.ts';
import type { Core } from '../core/context.ts';
import { found } from '../core/errors.ts';
import { CSV_TYPE } from '../core/exports/csv.ts';
import { csvExports, objectKeyOf, startExport } from '../core/exports/exports.ts';
import { forbidden, isStaff } from './access.ts';
import { route } from './route.ts';

const LINK_LIFE_S = 900;

async function toExportView(file: Export): Promise<ExportView> {
  const { id, selection, rows, createdAt, dueAt } = file;
  const isReady = file.phase === 'ready';
  const link = { expiresInS: LINK_LIFE_S, attachmentName: `${selection.kind}.csv` };
  return {
    id,
    kind: selection.kind,
    status: isReady ? 'READY' : 'RUNNING',
    rows,
    download_url: isReady ? await presignGet(objectKeyOf(file), link) : null,
    created_at: createdAt,
    expires_at: isReady ? dueAt : null,
  };
}

function toSelection(caller: User, body: NewExport): Selection {
  const { kind, from, to, user_id } = body;
  if (!isStaff(caller) && (user_id ?? caller.id) !== caller.id) throw forbidden('You may export only your own');
  const selection = { kind, from, to, userId: isStaff(caller) ? user_id : caller.id };
  if (body.kind === 'ledger') return selection;
  return { ...selection, chargerId: body.charger_id, stationId: body.station_id, status: body.status };
}

async function getExport({ table }: Core, id: string): Promise<Export> {
  return found(await table.get(csvExports, { id }), `export ${id}`);
}

export const exportRoutes = [
  route({
    id: 'createExport',
    method: 'post',
    path: '/exports',
    summary: 'Transactions or ledger entries as CSV. A large file gets 202 and an export to wait for',
    access: 'signed-in',
    body: NewExport,
    produces: 'text/csv',
    async handle({ core, caller, body }) {
      const result = await startExport(core, caller.id, toSelection(caller, body));
      if (typeof result !== 'string') {
        return Response.json(await toExportView(result), {
          status: 202,
          headers: { location: `/api/exports/${result.id}` },
        });
      }
      const disposition = `attachment; filename="${body.kind}.csv"`;
      return new Response(result, {
        headers: { 'content-type': CSV_TYPE, 'content-disposition': disposition, 'cache-control': 'no-store' },
      });
    },
  }),
  route({
    id: 'getExport',
    method: 'get',
    path: '/exports/{id}',
    summary: "A large export's progress, and its link when it is ready",
    access: 'owner',
    params: IdParams,
    response: ExportView,
    ownerOf: async (core, { id }) => (await getExport(core, id)).requestedBy,
    handle: async ({ core, params }) => toExportView(await getExport(core, params.id)),
  }),
];
