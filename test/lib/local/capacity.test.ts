import { expect, test } from 'vitest';
import { readUnitsOf, writeUnitsOf } from '../../../lib/local/dynamodb/capacity.ts';

/** Its keys and the name `x` take 7 bytes. */
const item = (bytes, more) => ({ pk: { S: 'p' }, sk: { S: 's' }, x: { S: 'x'.repeat(bytes - 7) }, ...more });
const listed = (sort) => item(100, { list1pk: { S: 'list' }, list1sk: { S: sort } });

test('a write costs a unit for each KB begun of the larger of its two sizes', () => {
  expect(writeUnitsOf({ after: item(1024) })).toBe(1);
  expect(writeUnitsOf({ after: item(1025) })).toBe(2);
  expect(writeUnitsOf({ before: item(3000), after: item(10) })).toBe(3);
  expect(writeUnitsOf({})).toBe(1);
});

test('an index entry costs a unit to come or go, two to move and none to stay', () => {
  expect(writeUnitsOf({ after: listed('a') })).toBe(2);
  expect(writeUnitsOf({ before: listed('a') })).toBe(2);
  expect(writeUnitsOf({ before: listed('a'), after: listed('b') })).toBe(3);
  expect(writeUnitsOf({ before: listed('a'), after: listed('a') })).toBe(1);
});

test("a transaction doubles the table's units and not an index's", () => {
  expect(writeUnitsOf({ after: listed('a') }, { isInTransaction: true })).toBe(3);
});

test('a read costs a unit for each 4 KB begun, at least one, and half if it may be stale', () => {
  expect(readUnitsOf([item(2048), item(2048)], { isConsistent: true })).toBe(1);
  expect(readUnitsOf([item(2048), item(2049)], { isConsistent: true })).toBe(2);
  expect(readUnitsOf([], { isConsistent: false })).toBe(0.5);
});
