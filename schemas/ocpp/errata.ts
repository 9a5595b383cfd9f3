import type { Protocol } from './protocol.ts';
import type { Shape } from './shape.ts';

interface Erratum {
  protocol: Protocol;
  /** Applies to every field of this name. */
  field: string;
  patch: (shape: Shape) => Shape;
}

/** Our corrections to the official schemas. They widen only what chargers send, never what we send. */
export const errata: Erratum[] = [
  {
    // OCPP-J 1.6 errata 2.1 allows both spellings of Celsius; 1.6 errata 3.84 leaves frequency without a unit.
    protocol: 'ocpp1.6',
    field: 'unit',
    patch: (shape) => ({ ...shape, enum: [...new Set([...(shape.enum ?? []), 'Celcius', 'Celsius', 'Hertz', 'Hz'])] }),
  },
];
