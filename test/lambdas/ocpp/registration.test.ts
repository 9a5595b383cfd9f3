import { expect, test, vi } from 'vitest';
import { requireRegistered } from '../../../lambdas/ocpp/registration.ts';

test('only the socket of a charger that was not accepted reads its record', async () => {
  const table = { get: vi.fn(async () => ({ id: 'CP' })) };
  await requireRegistered({ table, charger: { id: 'CP' } }, 'Heartbeat');
  expect(table.get).not.toHaveBeenCalled();
  await requireRegistered({ table, charger: { id: 'CP', registration: 'Pending' } }, 'Heartbeat');
  expect(table.get).toHaveBeenCalledOnce();
});
