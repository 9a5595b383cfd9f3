import { MeChange, MeView } from '../../schemas/api/users.ts';
import type { User } from '../../schemas/items/user.ts';
import type { Core } from '../core/context.ts';
import { editUser, removeUser } from '../core/users/manage.ts';
import { toMoney } from '../core/wallets/money.ts';
import { getWallet } from '../core/wallets/wallets.ts';
import { route } from './route.ts';
import { refuseOwnRemoval, toUserView } from './users.ts';

async function toMeView(core: Core, user: User): Promise<MeView> {
  const { balance } = await getWallet(core, user.id);
  return { ...toUserView(user), balance: toMoney(core, balance), currency: core.currency };
}

const me = { path: '/me', access: 'signed-in' } as const;

export const meRoutes = [
  route({
    ...me,
    id: 'getMe',
    method: 'get',
    summary: 'The caller, with their balance',
    response: MeView,
    handle: ({ core, caller }) => toMeView(core, caller),
  }),
  route({
    ...me,
    id: 'changeMe',
    method: 'patch',
    summary: 'Change your name',
    body: MeChange,
    response: MeView,
    handle: async ({ core, caller, body }) => toMeView(core, await editUser(core, caller.id, body)),
  }),
  route({
    ...me,
    id: 'deleteMe',
    method: 'delete',
    summary: 'Erase your account, once it has no balance and no open bill',
    status: 204,
    async handle({ core, caller }) {
      refuseOwnRemoval(caller, caller.id);
      await removeUser(core, caller.id);
    },
  }),
];
