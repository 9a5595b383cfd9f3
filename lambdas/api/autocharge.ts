import { IdParams } from '../../schemas/api/common.ts';
import { TagView } from '../../schemas/api/tags.ts';
import { vehicleOf } from '../core/autocharge/enrol.ts';
import { Refused } from '../core/errors.ts';
import { addTag } from '../core/tags/manage.ts';
import { getTransaction } from '../core/transactions/transactions.ts';
import { route } from './route.ts';
import { toTagView } from './tags.ts';
import { ownerOfTransaction } from './transactions.ts';

export const autochargeRoutes = [
  route({
    id: 'enrolVehicle',
    method: 'post',
    path: '/transactions/{id}/autocharge',
    summary: "Make the id of the vehicle that is charging one of its driver's tags",
    access: 'owner',
    params: IdParams,
    status: 201,
    response: TagView,
    ownerOf: ownerOfTransaction,
    async handle({ core, params }) {
      const transaction = await getTransaction(core, params.id);
      if (!transaction.userId) throw new Refused('payer-unknown', 'The transaction has no driver');
      const idTag = await vehicleOf(core, transaction);
      return toTagView(await addTag(core, idTag, transaction.userId, { label: 'Vehicle' }));
    },
  }),
];
