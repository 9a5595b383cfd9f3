import type { EventView } from '../../schemas/api/events.ts';
import { path } from '../api/client.ts';

/** The routes whose answers an event may have changed, each with all below it. */
export function routesStaleAfter(event: EventView): string[] {
  switch (event.type) {
    case 'charger.connected':
    case 'charger.disconnected':
    case 'connector.status':
      return ['/chargers', '/stations', '/overview', '/reservations'];
    case 'transaction.updated':
      return ['/transactions', '/me', '/users', '/overview', '/map', '/connector-codes', '/reservations'];
    case 'transaction.reading':
      return ['/transactions', '/stations', '/overview'];
    case 'command.updated':
      return [path`/chargers/${event.data.charger_id}`, '/commands', '/reservations', '/rollouts'];
    case 'alert.raised':
    case 'alert.cleared':
      return ['/alerts', '/overview'];
  }
}
