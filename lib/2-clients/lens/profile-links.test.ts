import fc from 'fast-check';
import { expect, test } from 'vitest';
import { profileProblems } from '../../3-domain/account/profile-form';
import { parseLink, readLinks, splitAtLinks } from './profile-links';

test.each([
  ['example.com/tour', 'https://example.com/tour'],
  [' HTTP://Example.com ', 'http://example.com/'],
  ['example.com:8080/a', 'https://example.com:8080/a'],
  ['пример.рф', 'https://xn--e1afmkfd.xn--p1ai/'],
])('%s is a link', (typed, value) => expect(parseLink(typed)).toEqual({ ok: true, value }));

test.each([
  'javascript:alert(1)',
  'JavaScript://example.com/%0aalert(1)',
  'java\tscript:alert(1)',
  '\x01javascript:alert(1.0)',
  'data:text/html,<b>',
  'mailto:me@example.com',
  'https://bank.example@evil.example',
  'two words.com',
  'nothing',
  `example.com/${'a'.repeat(300)}`,
])('%j is not', (typed) => {
  const reason = typed.length > 300 ? 'at most 300 characters' : 'Type a web address';
  expect(parseLink(typed)).toEqual({ ok: false, message: expect.stringContaining(reason) });
  expect(readLinks([{ key: 'website', value: typed }])).toEqual([]);
});

test('only web addresses in a text become links, without the punctuation after them', () => {
  const parts = splitAtLinks('See (https://example.com/a?b=1), javascript:alert(1) or http://x.example.');
  expect(parts.flatMap(({ href }) => href ?? [])).toEqual(['https://example.com/a?b=1', 'http://x.example/']);
});

test('splitting loses none of a text', () => {
  const words = fc.array(fc.oneof(fc.string(), fc.webUrl(), fc.constant('https://')));
  fc.assert(
    fc.property(words, (pieces) => {
      const parts = splitAtLinks(pieces.join(''));
      expect(parts.map(({ text }) => text).join('')).toBe(pieces.join(''));
      expect(new Set(parts.map(({ at }) => at)).size).toBe(parts.length);
    }),
    { seed: 6 },
  );
});

test('a profile’s problems are named by field', () => {
  expect(profileProblems({ name: 'a'.repeat(101), bio: 'a\0', links: ['', 'javascript:1'] })).toEqual({
    name: 'A name has at most 100 characters, and this has 101.',
    bio: expect.stringContaining('NUL'),
    link1: expect.stringContaining('web address'),
  });
});
