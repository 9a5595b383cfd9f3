/** The part of JSON Schema that OCPP uses, with references resolved. No `type` means any value. */
export interface Shape {
  type?: 'object' | 'array' | 'string' | 'integer' | 'number' | 'boolean';
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: boolean;
  items?: Shape;
  minItems?: number;
  maxItems?: number;
  enum?: string[];
  format?: 'date-time' | 'uri';
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  multipleOf?: number;
}

/** A message after repair: each field that is there has its type, but any may be missing and an enum may hold any word. */
export type Received<T> = T extends string
  ? T | (string & {})
  : T extends (infer Element)[]
    ? Received<Element>[]
    : T extends object
      ? { [Field in keyof T]?: Received<T[Field]> }
      : T;
