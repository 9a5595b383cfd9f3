import type { Identity } from '../../../schemas/items/identity.ts';
import type { User } from '../../../schemas/items/user.ts';
import { collection, type Stored } from '../../aws/collection.ts';
import { Conflict, retryOnConflict } from '../../aws/conflict.ts';
import { digestOf } from '../../aws/digest.ts';
import type { Write } from '../../aws/writes.ts';
import type { Core } from '../context.ts';
import { Refused } from '../errors.ts';
import { newUserWrites } from '../users/create-user.ts';
import { removeUser } from '../users/manage.ts';
import { emailWrites, userOfEmail, users } from '../users/users.ts';
import { getWallet } from '../wallets/wallets.ts';

export type Person = Pick<Identity, 'issuer' | 'subject'>;

export interface Profile {
  /** Only if the issuer has verified it. */
  email?: string;
  name?: string;
}

export const identities = collection<Identity, Person>({
  type: 'identity',
  key: ({ issuer, subject }) => ({ pk: `identity#${digestOf([issuer, subject])}`, sk: 'identity' }),
});

export interface Link {
  identity?: Stored<Identity>;
  /** Missing unless the user still points back: an admin can unlink them, and another issuer can take over. */
  user?: Stored<User>;
}

export async function linkOf({ table }: Core, person: Person): Promise<Link> {
  const identity = await table.get(identities, person);
  const user = identity?.userId ? await table.get(users, { id: identity.userId }) : undefined;
  const isMutual = user?.issuer === person.issuer && user.subject === person.subject;
  return { identity, user: isMutual ? user : undefined };
}

/** An account that was made before the email was known gives way to an admin's, unless it has been used. */
async function mayGiveWay(core: Core, user: User): Promise<boolean> {
  return !user.blocked && user.role === 'USER' && (await getWallet(core, user.id)).entryCount === 0;
}

async function accountFor(
  core: Core,
  person: Person,
  { email = '', name }: Profile,
  current?: Stored<User>,
): Promise<{ user: User; writes: Write[] }> {
  if (current && (current.email || !email)) return { user: current, writes: [] };
  const holder = email ? await userOfEmail(core, email) : undefined;
  if (holder) {
    const isClaimable = holder.issuer !== person.issuer;
    if (current && !(isClaimable && (await mayGiveWay(core, current)))) return { user: current, writes: [] };
    if (!isClaimable)
      throw new Refused('email-taken', `The account of ${email} has another sign-in, which an admin can unlink`);
    const user = { ...holder, ...person };
    return { user, writes: [users.replace(holder, user)] };
  }
  if (!current)
    return newUserWrites(core, { ...person, email, name: name || email.split('@')[0] || 'Driver', role: 'USER' });
  const user = { ...current, email, name: name || current.name };
  return { user, writes: [users.replace(current, user), ...(await emailWrites(core, user.id, '', email))] };
}

/** Erases a user unless money or a bill stands in the way. */
export async function removeIfSettled(core: Core, userId: string): Promise<void> {
  try {
    await removeUser(core, userId);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
  }
}

/** Gives a person their user: the one they have, the one that their verified email claims, or a new one. */
export async function enrol(core: Core, person: Person, profile: Profile): Promise<User> {
  const { user, before } = await retryOnConflict(async () => {
    const { identity, user: linked } = await linkOf(core, person);
    if (identity?.closedAt) throw new Refused('user-deleted', 'The issuer has deleted this user');
    const current = linked?.deletedAt ? undefined : linked;
    const { user, writes } = await accountFor(core, person, profile, current).catch(async (error) => {
      // An app's first requests come together, and the email may just have been taken by one of the others.
      const hasMoved = (await linkOf(core, person)).identity?.revision !== identity?.revision;
      throw hasMoved ? new Conflict('Another request signed this person in') : error;
    });
    const link = identities.replace(identity, { ...identity, type: 'identity', ...person, userId: user.id });
    if (writes.length) await core.table.write(link, ...writes);
    return { user, before: current };
  });
  if (before && before.id !== user.id) await removeIfSettled(core, before.id);
  return user;
}
