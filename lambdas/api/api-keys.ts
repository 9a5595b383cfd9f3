import { IdParams } from '../../schemas/api/common.ts';
import { IssuedApiKey, NewApiKey } from '../../schemas/api/users.ts';
import { issueApiKey } from '../core/users/api-keys.ts';
import { route } from './route.ts';

export const apiKeyRoutes = [
  route({
    id: 'createApiKey',
    method: 'post',
    path: '/users/{id}/api-keys',
    summary: 'Issue a token that acts as this user',
    access: 'owner',
    params: IdParams,
    body: NewApiKey,
    status: 201,
    response: IssuedApiKey,
    ownerOf: (_core, { id }) => id,
    async handle({ core, params, body }) {
      const { key, token } = await issueApiKey(core, params.id, body.name);
      return { id: key.id, name: key.name, token, created_at: key.createdAt };
    },
  }),
];
