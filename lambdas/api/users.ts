import { NewUser, UserView } from '../../schemas/api/users.ts';
import type { User } from '../../schemas/items/user.ts';
import { createUser } from '../core/users/create-user.ts';
import { route } from './route.ts';

export function toUserView({ id, email, name, role, blocked, idTag, createdAt }: User): UserView {
  return { id, email, name, role, blocked, rfid_card_id: idTag ?? null, created_at: createdAt };
}

export const userRoutes = [
  route({
    id: 'createUser',
    method: 'post',
    path: '/users',
    summary: 'Add a user, with a wallet and a tag',
    access: 'admin',
    body: NewUser,
    status: 201,
    response: UserView,
    handle: async ({ core, body: { rfid_card_id, ...fields } }) =>
      toUserView(await createUser(core, { ...fields, idTag: rfid_card_id })),
  }),
];
