import { AuditQuery, AuditView } from '../../schemas/api/audit.ts';
import { pageOf } from '../../schemas/api/common.ts';
import type { AuditRecord } from '../../schemas/items/audit.ts';
import type { Range } from '../aws/query.ts';
import { auditLists, auditRecords } from '../core/audit/audit.ts';
import { fits, idsWithin } from './filters.ts';
import { listPage, toPage } from './pages.ts';
import { route } from './route.ts';

function toAuditView({ id, at, actorId, action, target, details = null }: AuditRecord): AuditView {
  return { id, at, actor_id: actorId, action, target, details };
}

function listFor({ target, actor_id }: AuditQuery): Range {
  if (target?.split('/')[2]) return auditLists.around(target);
  return actor_id ? auditLists.ofActor(actor_id) : auditLists.all();
}

export const auditRoute = route({
  id: 'listAuditRecords',
  method: 'get',
  path: '/audit',
  summary: 'What admins have changed',
  access: 'staff',
  query: AuditQuery,
  response: pageOf(AuditView),
  async handle({ core, query }) {
    const folder = `${query.target?.replace(/\/$/, '') ?? ''}/`;
    const matches = ({ actorId, action, target }: AuditRecord) =>
      fits(query.actor_id, actorId) && fits(query.action, action) && `${target}/`.startsWith(folder);
    const range = { ...listFor(query), ...idsWithin(query) };
    return toPage(await listPage(core, auditRecords, range, query, matches), toAuditView);
  },
});
