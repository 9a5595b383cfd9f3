import type { User } from '../../../schemas/items/user.ts';
import { retryOnConflict } from '../../aws/conflict.ts';
import type { Core } from '../context.ts';
import { Refused } from '../errors.ts';
import { newId } from '../ids.ts';
import { generateTag, tags } from '../tags/tags.ts';
import { emptyWallet, wallets } from '../wallets/wallets.ts';
import { emailClaims, users } from './users.ts';

/** A user comes with a wallet and a tag, which is a virtual one unless a card's id is given. */
export function createUser(core: Core, fields: Pick<User, 'email' | 'name' | 'role' | 'idTag'>): Promise<User> {
  const { table } = core;
  const createdAt = core.clock();
  const userId = newId(createdAt);
  return retryOnConflict(async () => {
    const { email, idTag = generateTag() } = fields;
    if (await table.get(emailClaims, { email }))
      throw new Refused('email-taken', `There is already a user with the email ${email}`);
    if (await table.get(tags, { idTag })) throw new Refused('tag-taken', `The tag ${idTag} belongs to another user`);
    const user: User = { ...fields, type: 'user', id: userId, idTag, blocked: false, createdAt };
    await table.write(
      users.create(user),
      emailClaims.create({ type: 'email-claim', email, userId }),
      tags.create({ type: 'tag', idTag, userId, blocked: false, createdAt }),
      wallets.create(emptyWallet(userId)),
    );
    return user;
  });
}
