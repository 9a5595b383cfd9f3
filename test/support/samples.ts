import { shapeOf } from '../../schemas/ocpp/catalogue.ts';

function sample(shape, isFull) {
  if (shape.enum) return shape.enum[0];
  if (shape.type === 'object') {
    const fields = Object.entries(shape.properties).filter(([name]) => isFull || shape.required?.includes(name));
    return Object.fromEntries(fields.map(([name, field]) => [name, sample(field, isFull)]));
  }
  if (shape.type === 'array') return Array.from({ length: shape.minItems || 1 }, () => sample(shape.items, isFull));
  if (shape.type === 'integer' || shape.type === 'number') return Math.min(shape.maximum ?? 1, 1);
  if (shape.type === 'boolean') return true;
  if (shape.format === 'date-time') return new Date().toISOString();
  return shape.format === 'uri' ? 'https://example.com/x' : 'x';
}

/** A valid payload, made from the official schema: with its required fields only, or with all. */
export const sampleOf = (protocol, action, part, { full = false } = {}) =>
  sample(shapeOf(protocol, action, part), full);
