import { BillAdjustment, LimitInput } from '../../schemas/api/billing.ts';
import { IdParams } from '../../schemas/api/common.ts';
import { ReviewNote, TransactionView } from '../../schemas/api/transactions.ts';
import { setLimit } from '../core/billing/limits.ts';
import { adjustBill, retryBilling, writeOffBill } from '../core/billing/resolve.ts';
import { toLimit } from './billing-view.ts';
import { receiptRoute } from './receipts.ts';
import { reviewRoute } from './reviews.ts';
import { route } from './route.ts';
import { toTransactionView } from './transaction-view.ts';
import { ownerOfTransaction } from './transactions.ts';

export const billingRoutes = [
  receiptRoute,
  reviewRoute({ verb: 'retry', summary: 'Try an unpaid bill again now', body: ReviewNote }, ({ core, id, by, audit }) =>
    retryBilling(core, id, { by, audit }),
  ),
  reviewRoute(
    { verb: 'adjust', summary: 'Change the amount of a bill, paid or not', body: BillAdjustment },
    ({ core, id, by, body, audit }) => adjustBill(core, id, body.amount, { by, note: body.note, audit }),
  ),
  reviewRoute(
    { verb: 'write-off', summary: 'Give up what is unpaid of a bill', body: ReviewNote },
    ({ core, id, by, body, audit }) => writeOffBill(core, id, { by, note: body.note, audit }),
  ),
  route({
    id: 'setLimit',
    method: 'put',
    path: '/transactions/{id}/limit',
    summary: 'Stop a charge at an energy or a cost; an empty body takes the limit off',
    access: 'owner',
    params: IdParams,
    body: LimitInput,
    response: TransactionView,
    ownerOf: ownerOfTransaction,
    handle: async ({ core, params, body }) =>
      toTransactionView(core, await setLimit(core, params.id, toLimit(core, body))),
  }),
];
