import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatIsrc, parseIsrc } from './isrc';

test.each(['QZ5FN1724476', 'qz-5fn-17-24476', ' QZ 5FN 17 24476 ', 'ISRC: QZ–5FN–17–24476'])(
  'reads %j',
  (text) => expect(parseIsrc(text)).toEqual({ ok: true, value: 'QZ5FN1724476' }),
);

test('keeps a code that begins with ISRC', () =>
  expect(parseIsrc('IS-RC1-99-00001')).toEqual({ ok: true, value: 'ISRC19900001' }));

test.each(['', 'QZ5FN172447', 'QZ5FN17244760', '125FN1724476', 'QZ5FN17A4476'])('refuses %j', (text) =>
  expect(parseIsrc(text)).toEqual({ ok: false, message: expect.stringContaining('An ISRC has two letters') }),
);

test('reads back what it shows', () => {
  expect(formatIsrc('QZ5FN1724476')).toBe('QZ-5FN-17-24476');
  fc.assert(
    fc.property(fc.stringMatching(/^[A-Z]{2}[A-Z0-9]{3}[0-9]{7}$/), (value) => {
      expect(parseIsrc(formatIsrc(value).toLowerCase())).toEqual({ ok: true, value });
    }),
    { seed: 1 },
  );
});
