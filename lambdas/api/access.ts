import type { User } from '../../schemas/items/user.ts';
import type { Core } from '../core/context.ts';
import { userOfApiKey } from '../core/users/api-keys.ts';
import { HttpError } from './problems.ts';
import type { Route } from './route.ts';

export const forbidden = (detail: string): HttpError => new HttpError(403, 'forbidden', detail);

export const isStaff = ({ role }: User): boolean => role !== 'USER';

async function authenticate(core: Core, authorization: string | undefined): Promise<User> {
  const [, token] = /^Bearer\s+(\S+)$/i.exec(authorization ?? '') ?? [];
  const user = token ? await userOfApiKey(core, token) : undefined;
  if (!user)
    throw new HttpError(
      401,
      'unauthenticated',
      token ? 'The token is not valid' : 'Send "Authorization: Bearer TOKEN"',
    );
  if (user.blocked) throw forbidden('This user is blocked');
  return user;
}

async function mayCall(core: Core, route: Route, caller: User, params: unknown): Promise<boolean> {
  if (caller.role === 'ADMIN' || route.access === 'signed-in') return true;
  if (route.access === 'staff') return isStaff(caller);
  if (route.access !== 'owner') return false;
  return (isStaff(caller) && route.method === 'get') || (await route.ownerOf(core, params)) === caller.id;
}

/** Gives the caller, or throws 401 or 403. */
export async function admitCaller(
  core: Core,
  route: Route,
  authorization: string | undefined,
  params: unknown,
): Promise<User | undefined> {
  if (route.access === 'public') return undefined;
  const caller = await authenticate(core, authorization);
  if (!(await mayCall(core, route, caller, params))) throw forbidden('Your role does not allow this');
  return caller;
}
