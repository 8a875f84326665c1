import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters } from 'viem';
import { expect, test } from 'vitest';
import { blankEntry, decodeEntries, encodeEntries, parseParam } from './abi-form';
import { toAction } from './read';

const key = `0x${'1'.repeat(64)}`;
const ADDRESS = '0x6bDc36E20D267Ff0dd6097799f82e78907105e2F';
const encode = (type, entry) => encodeEntries([parseParam({ key, name: 'It', type }).value], [entry]);

test.each([
  ['uint256', String(2n ** 256n - 1n), [2n ** 256n - 1n]],
  ['uint', ' 0xff ', [255n]],
  ['int8', '-128', [-128]],
  ['bool', true, [true]],
  ['string', ' <b>é ', [' <b>é ']],
  ['bytes', '', ['0x']],
  ['bytes2', '0xBEEF', ['0xbeef']],
  ['address', ADDRESS.toLowerCase(), [ADDRESS]],
  ['uint8[2][]', [['1', '2']], [[[1, 2]]]],
  [
    '(address to, (bool on, string[] tags) inner)[]',
    [[ADDRESS, [true, ['a']]]],
    [[{ to: ADDRESS, inner: { on: true, tags: ['a'] } }]],
  ],
  ['string, uint8', ['a', '1'], ['a', 1]],
])('%s is encoded as typed', (type, entry, values) => {
  expect(decodeAbiParameters(parseAbiParameters(type), encode(type, entry).encoded[0].data)).toEqual(values);
  const params = [parseParam({ key, name: 'It', type }).value];
  const { encoded } = encode(type, entry);
  const again = encodeEntries(params, decodeEntries(params, encoded)).encoded;
  expect(again[0].data).toBe(encoded[0].data.toLowerCase());
});

test.each(['0x', '0x12', `0x${'f'.repeat(64)}`])(
  'the setting %s, which is no uint8, leaves its field blank',
  (data) => {
    expect(decodeEntries([parseParam({ key, name: 'It', type: 'uint8' }).value], [{ key, data }])).toEqual([
      '',
    ]);
  },
);

test('the word “tuple” may stand before a tuple', () => {
  const expected = encodeAbiParameters(parseAbiParameters('(uint8,bool)'), [[1, false]]);
  expect(encode('tuple(uint8,bool)', ['1', false]).encoded).toEqual([{ key, data: expected }]);
});

test.each([
  ['uint8', '256', '0', 'The most is 255'],
  ['uint8', '-1', '0', 'The least is 0'],
  ['uint256', '', '0', 'whole number'],
  ['uint256', '1.5', '0', 'whole number'],
  ['address', '0x12', '0', 'Type an address'],
  ['address', ADDRESS.replace('bD', 'bd'), '0', 'checksum'],
  ['bytes', '0x1', '0', 'two hexadecimal digits'],
  ['bytes32', '0x12', '0', 'takes 32 bytes, and has 1'],
  [
    '(bool,uint8)[]',
    [
      [true, '1'],
      [true, 'x'],
    ],
    '0.1.1',
    'whole number',
  ],
])('%s refuses %j at the field that is wrong', (type, entry, path, message) => {
  expect(encode(type, entry)).toEqual({ problems: { [path]: expect.stringContaining(message) } });
});

test.each([
  ['uint7', 'not an ABI type'],
  ['', 'not an ABI type'],
  ['<script>', 'not an ABI type'],
  ['(uint8', 'not an ABI type'],
  ['tuple', 'not an ABI type'],
  ['uint8[99999999999]', 'too large'],
  ['uint8[9][9][]', 'too large'],
  [`uint8${'[]'.repeat(20)}`, 'too large'],
])('the type %j gets no form', (type, message) => {
  expect(parseParam({ key, name: 'It', type })).toEqual({
    ok: false,
    message: expect.stringContaining(message),
  });
});

test('a blank form has every fixed part, and no items in an open list', () => {
  expect(blankEntry(parseParam({ key, name: 'It', type: '(bool,uint8[2],string[])' }).value.shape)).toEqual([
    false,
    ['', ''],
    [],
  ]);
});

test('one bad parameter spoils only its own step, and a source must be a web address', () => {
  const metadata = {
    name: 'A',
    description: '',
    configureParams: [],
    setDisabledParams: [],
    executeParams: [{ key, name: 'It', type: 'float' }],
  };
  const action = toAction(ADDRESS, { ...metadata, source: ' JavaScript:alert(1)' });
  expect(action).toMatchObject({
    sourceUrl: null,
    forms: { configure: { params: [] }, execute: { unusable: expect.stringContaining('“It”') } },
  });
  expect(toAction(ADDRESS, { ...metadata, source: 'https://example.com/a' }).sourceUrl).toBe(
    'https://example.com/a',
  );
});
