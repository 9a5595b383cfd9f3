import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import type { Image } from './dynalite.ts';

export const MAX_ITEM_BYTES = 400 * 1024;

const sum = (sizes: number[]): number => sizes.reduce((total, size) => total + size, 0);
const numberBytes = (text: string): number =>
  Math.ceil(text.replace(/[-.]/g, '').replace(/^0+|0+$/g, '').length / 2) + 1;

function valueBytes(value: AttributeValue): number {
  if (value.S !== undefined) return Buffer.byteLength(value.S);
  if (value.N !== undefined) return numberBytes(value.N);
  if (value.B !== undefined) return Buffer.byteLength(String(value.B), 'base64');
  if (value.SS) return sum(value.SS.map((each) => Buffer.byteLength(each)));
  if (value.NS) return sum(value.NS.map(numberBytes));
  if (value.L) return 3 + sum(value.L.map((each) => 1 + valueBytes(each)));
  if (value.M) return 3 + Object.keys(value.M).length + itemBytes(value.M);
  return 1;
}

/** As DynamoDB counts it, in UTF-8 bytes. dynalite counts characters. */
export function itemBytes(item: Image): number {
  return sum(Object.entries(item).map(([name, value]) => Buffer.byteLength(name) + valueBytes(value)));
}
