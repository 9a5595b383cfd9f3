import type { EmailClaim, User } from '../../../schemas/items/user.ts';
import { collection, type Stored } from '../../aws/collection.ts';
import type { Core } from '../context.ts';
import { found } from '../errors.ts';

export const users = collection<User, { id: string }>({
  type: 'user',
  key: ({ id }) => ({ pk: `user#${id}`, sk: 'user' }),
  lists: ({ id }) => ({ list1: ['users', id] }),
});

export const emailClaims = collection<EmailClaim, { email: string }>({
  type: 'email-claim',
  key: ({ email }) => ({ pk: `email#${email.toLowerCase()}`, sk: 'claim' }),
});

export async function getUser({ table }: Core, id: string): Promise<Stored<User>> {
  return found(await table.get(users, { id }), `user ${id}`);
}
