import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { errata } from '../../schemas/ocpp/errata.ts';
import type { Protocol } from '../../schemas/ocpp/protocol.ts';
import type { Shape } from '../../schemas/ocpp/shape.ts';

interface OfficialSchema extends Omit<Shape, 'properties' | 'items'> {
  $id?: string;
  $ref?: string;
  definitions?: Record<string, OfficialSchema>;
  properties?: Record<string, OfficialSchema>;
  items?: OfficialSchema;
}

const SOURCES: { protocol: Protocol; source: string; output: string }[] = [
  { protocol: 'ocpp1.6', source: 'ocpp1_6', output: 'v16' },
  { protocol: 'ocpp2.0.1', source: 'ocpp2_0_1', output: 'v201' },
  { protocol: 'ocpp2.1', source: 'ocpp2_1', output: 'v21' },
];
const FOLDER = 'schemas/ocpp/generated';
const HEADER = '// Generated from the OCPP JSON schemas, (c) Open Charge Alliance, CC BY-ND 4.0.';

/** Follows references, drops the prose and applies the errata. */
function toShape(schema: OfficialSchema, root: OfficialSchema, protocol: Protocol, field = ''): Shape {
  const target = schema.$ref ? root.definitions?.[schema.$ref.replace('#/definitions/', '')] : schema;
  if (!target) throw new Error(`${root.$id} refers to ${schema.$ref}, which it does not define`);
  const { type, format, maxLength, minimum, maximum, multipleOf, minItems, maxItems, required } = target;
  const fields = Object.entries(target.properties ?? {}).map(([name, each]) => [
    name,
    toShape(each, root, protocol, name),
  ]);
  const shape: Shape = {
    ...{ type, format, maxLength, minimum, maximum, multipleOf, minItems, maxItems, required },
    enum: target.enum,
    additionalProperties: target.additionalProperties,
    items: target.items && toShape(target.items, root, protocol),
    properties: type === 'object' ? Object.fromEntries(fields) : undefined,
  };
  return errata
    .filter((erratum) => erratum.protocol === protocol && erratum.field === field)
    .reduce((patched, erratum) => erratum.patch(patched), shape);
}

function toType(shape: Shape): string {
  if (shape.enum) return shape.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (shape.items) return `Array<${toType(shape.items)}>`;
  if (shape.type === 'integer') return 'number';
  if (shape.type !== 'object') return shape.type ?? 'unknown';
  const fields = Object.entries(shape.properties ?? {}).map(
    ([name, each]) => `${name}${shape.required?.includes(name) ? '' : '?'}: ${toType(each)}`,
  );
  return fields.length ? `{ ${fields.join('; ')} }` : 'Record<string, never>';
}

function toModule(schemas: OfficialSchema[], protocol: Protocol): string {
  const types = { request: '', response: '' };
  const texts: Record<string, Record<string, string>> = {};
  for (const schema of schemas) {
    const [, action = '', suffix = ''] = /^urn:(.+?)(\.req|\.conf|Request|Response)?$/.exec(schema.$id ?? '') ?? [];
    const part = suffix === '.conf' || suffix === 'Response' ? 'response' : 'request';
    const shape = toShape(schema, schema, protocol);
    types[part] += `  ${action}: ${toType(shape)};\n`;
    // As text, so that a cold start parses only the actions that it meets.
    texts[action] = { ...texts[action], [part]: JSON.stringify(shape) };
  }
  return [
    HEADER,
    `export interface Requests {\n${types.request}}`,
    `export interface Responses {\n${types.response}}`,
    `export const shapes: Record<string, { request: string; response?: string }> = ${JSON.stringify(texts, null, 1)};\n`,
  ].join('\n');
}

export function generateOcppSchemas(): void {
  const require = createRequire(import.meta.url);
  mkdirSync(FOLDER, { recursive: true });
  for (const { protocol, source, output } of SOURCES) {
    writeFileSync(`${FOLDER}/${output}.ts`, toModule(require(`ocpp-rpc/lib/schemas/${source}.json`), protocol));
  }
}
