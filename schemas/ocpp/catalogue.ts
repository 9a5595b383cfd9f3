import { shapes as v16 } from './generated/v16.ts';
import { shapes as v21 } from './generated/v21.ts';
import { shapes as v201 } from './generated/v201.ts';
import type { Protocol } from './protocol.ts';
import type { Shape } from './shape.ts';

export type Part = 'request' | 'response';

const texts = { 'ocpp1.6': v16, 'ocpp2.0.1': v201, 'ocpp2.1': v21 };
const parsed = new Map<string, Shape>();

export const actionsOf = (protocol: Protocol): string[] => Object.keys(texts[protocol]);

export const isAction = (protocol: Protocol, action: string): boolean => Object.hasOwn(texts[protocol], action);

export function shapeOf(protocol: Protocol, action: string, part: Part): Shape | undefined {
  const text = isAction(protocol, action) ? texts[protocol][action]?.[part] : undefined;
  if (text === undefined) return undefined;
  const key = `${protocol} ${action} ${part}`;
  if (!parsed.has(key)) parsed.set(key, JSON.parse(text));
  return parsed.get(key);
}
