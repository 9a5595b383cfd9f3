import * as z from 'zod';

/** ISO 8601 in UTC with milliseconds, so that instants sort as text. */
export const Instant = z.iso.datetime({ precision: 3 });
export type Instant = z.infer<typeof Instant>;

/** Money and energy are never floats. */
export const Decimal = z.string().regex(/^-?\d+(\.\d+)?$/, 'must be a decimal string, such as "10.50"');
export type Decimal = z.infer<typeof Decimal>;
