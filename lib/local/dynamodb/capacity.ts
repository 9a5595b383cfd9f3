import { table } from '../../topology.ts';
import type { ItemChange } from './draft.ts';
import type { Image } from './dynalite.ts';
import { itemBytes } from './item-size.ts';

// Capacity by DynamoDB's rules. dynalite's own figures leave out indexes and transactions.

const WRITE_UNIT_BYTES = 1024;
const READ_UNIT_BYTES = 4096;
/** What DynamoDB adds to each item and index entry when it bills storage. */
const OVERHEAD_BYTES = 100;

type Index = (typeof table.indexes)[number];

const bytesOf = (item: Image | undefined): number => (item ? itemBytes(item) : 0);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const unitsOf = (bytes: number, unitBytes: number): number => Math.max(1, Math.ceil(bytes / unitBytes));

function entryIn({ partition, sort, includes }: Index, item: Image | undefined): Image | undefined {
  if (!item?.[partition] || !item[sort]) return undefined;
  const names = [table.partitionKey, table.sortKey, partition, sort, ...includes];
  return Object.fromEntries(names.flatMap((name) => (item[name] ? [[name, item[name]]] : [])));
}

/** An entry that moves is deleted and written; one that stays as it is costs nothing. */
function indexWriteUnits(index: Index, { before, after }: ItemChange): number {
  const [old, next] = [entryIn(index, before), entryIn(index, after)];
  if (JSON.stringify(old) === JSON.stringify(next)) return 0;
  const staysInPlace = [index.partition, index.sort].every((name) => old?.[name]?.S === next?.[name]?.S);
  const written = staysInPlace ? [next] : [old, next].filter(Boolean);
  return sum(written.map((entry) => unitsOf(bytesOf(entry), WRITE_UNIT_BYTES)));
}

/** By the larger of an item's two sizes. A transaction doubles the table's part, and not the indexes'. */
export function writeUnitsOf(change: ItemChange, { isInTransaction = false } = {}): number {
  const own = unitsOf(Math.max(bytesOf(change.before), bytesOf(change.after)), WRITE_UNIT_BYTES);
  return own * (isInTransaction ? 2 : 1) + sum(table.indexes.map((index) => indexWriteUnits(index, change)));
}

/** For one item that was asked for by key, or for all that a Query read. Finding nothing costs as much as a little. */
export function readUnitsOf(items: Image[], { isConsistent }: { isConsistent: boolean }): number {
  return unitsOf(sum(items.map(itemBytes)), READ_UNIT_BYTES) / (isConsistent ? 1 : 2);
}

/** With its index entries. */
export function storedBytesOf(item: Image | undefined): number {
  const copies = [item, ...table.indexes.map((index) => entryIn(index, item))].filter(Boolean);
  return sum(copies.map((copy) => bytesOf(copy) + OVERHEAD_BYTES));
}
