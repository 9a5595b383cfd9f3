import type { Requests } from '../../../schemas/ocpp/generated/v201.ts';
import type { Received } from '../../../schemas/ocpp/shape.ts';

export type Variable = Requests['GetVariables']['getVariableData'][number];

const NAME = String.raw`([^.@:[\]]+)(?:\[([^\]]+)\])?`;
const KEY = new RegExp(String.raw`^${NAME}(?:@(\d+)(?:/(\d+))?)?\.${NAME}(?::(Target|MinSet|MaxSet))?$`);
const ATTRIBUTES = ['Target', 'MinSet', 'MaxSet'] as const;

const withInstance = ({ name = '', instance }: { name?: string; instance?: string }): string =>
  instance ? `${name}[${instance}]` : name;

/** `Component[instance]@evse/connector.Variable[instance]:Attribute`, or nothing if a name is missing. */
export function keyOf({ component, variable, attributeType = 'Actual' }: Received<Variable>): string {
  if (!component?.name || !variable?.name) return '';
  const place = [component.evse?.id, component.evse?.connectorId].filter((id) => id !== undefined).join('/');
  const attribute = attributeType === 'Actual' ? '' : `:${attributeType}`;
  return `${withInstance(component)}${place && `@${place}`}.${withInstance(variable)}${attribute}`;
}

export function variableOf(key: string): Variable | undefined {
  const [, component, componentInstance, evseId, connectorId, name, instance, attribute] = KEY.exec(key) ?? [];
  if (!component || !name) return undefined;
  const evse = evseId ? { id: Number(evseId), connectorId: connectorId ? Number(connectorId) : undefined } : undefined;
  return {
    component: { name: component, instance: componentInstance, evse },
    variable: { name, instance },
    attributeType: ATTRIBUTES.find((each) => each === attribute),
  };
}
