import * as z from 'zod';
import { type Part, shapeOf } from './catalogue.ts';
import type { Protocol } from './protocol.ts';
import type { Shape } from './shape.ts';

function stringSchema(shape: Shape): z.ZodType {
  if (shape.enum) return z.enum(shape.enum);
  const formats = { 'date-time': z.iso.datetime({ offset: true }), uri: z.url() };
  const schema = shape.format ? formats[shape.format] : z.string();
  return shape.maxLength === undefined ? schema : schema.max(shape.maxLength);
}

function numberSchema(shape: Shape): z.ZodType {
  let schema: z.ZodNumber = shape.type === 'integer' ? z.int() : z.number();
  if (shape.minimum !== undefined) schema = schema.min(shape.minimum);
  if (shape.maximum !== undefined) schema = schema.max(shape.maximum);
  return shape.multipleOf === undefined ? schema : schema.multipleOf(shape.multipleOf);
}

function arraySchema(shape: Shape): z.ZodType {
  const schema = z.array(toSchema(shape.items ?? {})).min(shape.minItems ?? 0);
  return shape.maxItems === undefined ? schema : schema.max(shape.maxItems);
}

function objectSchema(shape: Shape): z.ZodType {
  const fields = Object.fromEntries(
    Object.entries(shape.properties ?? {}).map(([name, field]) => [
      name,
      shape.required?.includes(name) ? toSchema(field) : toSchema(field).optional(),
    ]),
  );
  return shape.additionalProperties === false ? z.strictObject(fields) : z.looseObject(fields);
}

const builders = {
  string: stringSchema,
  integer: numberSchema,
  number: numberSchema,
  array: arraySchema,
  object: objectSchema,
  boolean: () => z.boolean(),
};

function toSchema(shape: Shape): z.ZodType {
  return shape.type ? builders[shape.type](shape) : z.unknown();
}

const built = new Map<Shape, z.ZodType>();

/** The strict zod schema of an official message, built on first use. */
export function schemaOf(protocol: Protocol, action: string, part: Part): z.ZodType | undefined {
  const shape = shapeOf(protocol, action, part);
  if (shape && !built.has(shape)) built.set(shape, toSchema(shape));
  return shape && built.get(shape);
}
