import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isValidTime, readTime } from '../../../../lambdas/ocpp/repair/time.ts';

const TEN_UTC = '2026-03-20T10:00:00.000Z';

test.each([
  '2026-03-20T10:00:00Z',
  '2026-03-20t10:00:00z',
  '2026-03-20 10:00:00Z',
  ' 2026-03-20T10:00:00Z\n',
  '2026-03-20T10:00:00ZZ',
  '2026-03-20T10:00Z',
  '2026-03-20T10:00:00.Z',
  '2026-03-20T10:00:00,0000000Z',
  '2026-03-20T10:00:00:000Z',
  '2026-3-20T10:0:0Z',
  '2026/03/20 10:00:00 UTC',
  '20260320T100000Z',
  '2026-03-20T15:30:00+0530',
  '2026-03-20T15:30:00 05:30',
  '2026-03-20T15:30:00Z+05:30',
  '2026-03-20T15:30:00+05:30[Asia/Kolkata]',
  '2026-03-20T12:00:00+02',
  '2026-03-20T05:00-05:00',
  '2026-03-20T05:00:00-0500',
  'Fri, 20 Mar 2026 10:00:00 GMT',
  'Fri Mar 20 2026 15:30:00 GMT+0530 (India Standard Time)',
  '1774000800',
  '1774000800000',
  '1774000800000000',
])('%j says its own zone', (text) => {
  expect(readTime(text, 'America/Denver')).toBe(TEN_UTC);
});

test.each([
  '2026-03-20T15:30:00',
  '2026-03-20 15:30',
  '2026-03-20_15-30-00',
  '2026-03-20 15:30:00 IST',
  '20260320153000',
  '20.03.2026 15:30:00',
  '20/03/2026 15:30:00',
  '03/20/2026 3:30:00 PM',
  'Fri Mar 20 15:30:00 2026',
])("%j is in the station's zone", (text) => {
  expect(readTime(text, 'Asia/Kolkata')).toBe(TEN_UTC);
});

test('a local time that a clock change repeats is the earlier one, and one that it skips is still read', () => {
  expect(readTime('2026-10-25T02:30:00', 'Europe/Berlin')).toBe('2026-10-25T00:30:00.000Z');
  expect(readTime('2026-03-29T02:30:00', 'Europe/Berlin')).toBe('2026-03-29T01:30:00.000Z');
});

test('a leap second and the hour 24 roll over', () => {
  expect(readTime('2016-12-31T23:59:60Z', 'UTC')).toBe('2017-01-01T00:00:00.000Z');
  expect(readTime('2026-03-20T24:00:00Z', 'UTC')).toBe('2026-03-21T00:00:00.000Z');
});

test.each(['', 'now', '0000-00-00T00:00:00Z', '2026-02-30T10:00:00Z', '2026-03-20T25:00:00Z', '03/04/2026 10:00:00'])(
  '%j is not guessed at',
  (text) => {
    expect([readTime(text, 'UTC'), isValidTime(text)]).toEqual([undefined, false]);
  },
);

test('whatever is read from a damaged time is a valid time', () => {
  const damaged = fc
    .tuple(fc.date({ noInvalidDate: true }), fc.nat(24), fc.nat(3), fc.stringMatching(/^[0-9TZ:+. -]{0,3}$/))
    .map(([date, index, cut, added]) => [...date.toISOString()].toSpliced(index, cut, added).join(''));
  const property = fc.property(damaged, (text) => isValidTime(readTime(text, 'Asia/Kolkata') ?? TEN_UTC));
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
