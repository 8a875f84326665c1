import fc from 'fast-check';
import { encodeFunctionData, isAddress, maxUint256 } from 'viem';
import { describe, expect, test } from 'vitest';
import { hasCode } from './1-base/util/errors';
import { describeRule } from './3-domain/gate/describe';
import { storedSize } from './3-domain/gate/ranges';
import { parseTokenIds } from './3-domain/gate/typed-condition';
import { planCall } from './3-domain/gate/view-call';
import { EXTRAS_KEY, readExtras } from './3-domain/track/extras';
import { collectCaveat, encryptedFilesOf, locksOf } from './3-domain/track/gate-format';
import {
  ConditionSchema,
  LISTENER,
  MAX_DAYS,
  parseDays,
  RuleSchema,
  ruleText,
} from './3-domain/track/gate-rule';
import { waveformBars } from './3-domain/track/waveform';
import { decodeCursor, encodeCursor } from './5-server/catalogue/read/cursor';
import { subjectsOf } from './5-server/webhook/subjects';
import { anyJson, damaged, FUZZ_TIMEOUT, fuzzing, phrase } from './testing/fuzz';

const ADDRESS = `0x${'ab'.repeat(20)}` as const;
const CID = `b${'a'.repeat(58)}`;
const RECIPIENT = `age1${'q'.repeat(58)}`;
const NAMES = { lensChainId: 1, author: 'Ann', accounts: {}, posts: {} };
const on = { chainId: 1, contract: ADDRESS };

const RULE = {
  type: 'any',
  of: [
    { type: 'collected', post: '12', withinDays: 30 },
    {
      type: 'all',
      of: [
        { type: 'follows', account: ADDRESS },
        { type: 'is', address: ADDRESS },
      ],
    },
    { type: 'nft', ...on, standard: 'ERC-1155', name: 'Pass', ids: ['1'], range: ['1', '9'] },
    { type: 'erc20', ...on, symbol: 'TST', decimals: 6, comparison: '>=', amount: '5' },
    {
      type: 'call',
      ...on,
      signature: 'f(address) view returns (uint256)',
      args: [LISTENER],
      comparison: '>',
      value: '1',
    },
  ],
};
const share = () => ({ url: 'https://keys.example', recipient: RECIPIENT, sealed: 'AAAA' });
const encrypted = () => ({ lock: 'listen', size: 9, head: 'AAAA', parts: ['lens://1'] });
const audio = () => ({
  cid: CID,
  size: 9,
  mime: 'audio/wav',
  extension: 'wav',
  description: 'WAV',
  parts: ['lens://1'],
});
const EXTRAS = {
  master: audio(),
  stems: [{ ...audio(), name: 'Bass' }],
  kind: 'song',
  parents: ['1'],
  terms: { remixable: true, remixShareBps: 1000, split: [{ address: ADDRESS, bps: 10_000 }] },
  stream: { cid: CID, size: 9, sampleRate: 44_100, kbps: 192, leadSamples: 1, samples: 9 },
  duration: 3,
  waveform: 'AAEC',
  loudness: { lufs: -14, peak: 1 },
  bpm: 90,
  key: '8A',
  credits: [{ name: 'Ann', role: 'Voice' }],
  releaseDate: '2020-02-02',
  gate: {
    locks: { listen: { rule: RULE, recipient: RECIPIENT, threshold: 2, shares: [share(), share()] } },
    master: encrypted(),
    stream: encrypted(),
    preview: { start: 0, seconds: 30 },
  },
};

/** What `parse` gives, or undefined if it refuses with a sentence. Any other failure is a finding. */
function unlessRefused<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (hasCode(error, 'bad-input')) return undefined;
    throw error;
  }
}

describe('track attributes', FUZZ_TIMEOUT, () => {
  const read = (value) => readExtras([{ key: EXTRAS_KEY, value: JSON.stringify({ version: 1, ...value }) }]);

  test('a damaged field costs only itself, and what is left can be used', () => {
    expect(read(EXTRAS)).toEqual(EXTRAS);
    fc.assert(
      fc.property(damaged(EXTRAS), ({ value, path: [field] }) => {
        const extras = read(value);
        expect({ ...extras, [field]: null }).toEqual({ ...EXTRAS, [field]: null });
        expect(read(extras)).toEqual(extras);
        expect(waveformBars(extras.waveform, 7).map((bar) => bar >= 0 && bar <= 1)).toEqual(
          Array(7).fill(true),
        );
        for (const id of extras.parents ?? []) expect(BigInt(id)).toBeLessThanOrEqual(maxUint256);
        collectCaveat(extras.gate);
        for (const [, { rule }] of locksOf(extras.gate)) describeRule(rule, NAMES);
        for (const file of extras.gate ? encryptedFilesOf(extras.gate) : [])
          expect(storedSize(file)).toBeGreaterThan(file.size);
      }),
      { ...fuzzing(2), examples: [[{ value: { ...EXTRAS, parents: ['9'.repeat(78)] }, path: ['parents'] }]] },
    );
  });

  test('anything without a version reads as nothing', () =>
    fc.assert(
      fc.property(
        fc.oneof(
          fc.string(),
          anyJson.map((value) => JSON.stringify(value)),
        ),
        (value) => {
          expect(readExtras([{ key: EXTRAS_KEY, value }])).toEqual({});
        },
      ),
      fuzzing(),
    ));
});

describe('gate conditions', FUZZ_TIMEOUT, () => {
  test('a rule that is accepted loses nothing, has one text, and can be described', () =>
    fc.assert(
      fc.property(damaged(RULE), ({ value }) => {
        const { data: rule } = RuleSchema.safeParse(value);
        if (!rule) return;
        expect(rule).toEqual(value);
        expect(ruleText(JSON.parse(ruleText(rule)))).toBe(ruleText(rule));
        expect(describeRule(rule, NAMES)).toContain(' or ');
      }),
      fuzzing(),
    ));

  test('typed token ids and days are refused with a sentence, or make a valid condition', () =>
    fc.assert(
      fc.property(
        phrase('0', '1', '25', '007', '-', '–', '..', ' to ', ',', ';', ' ', '#', 'days'),
        (typed) => {
          const tokens = unlessRefused(() => parseTokenIds(typed));
          if (tokens) ConditionSchema.parse({ type: 'nft', ...on, standard: 'ERC-721', ...tokens });
          if (tokens?.range) expect(BigInt(tokens.range[0])).toBeLessThanOrEqual(BigInt(tokens.range[1]));
          expect(parseDays(typed) ?? 1).toSatisfy(
            (days) => Number.isInteger(days) && days >= 1 && days <= MAX_DAYS,
          );
        },
      ),
      { ...fuzzing(), examples: [[',']] },
    ));

  test('a view call is refused with a sentence, or can be encoded', () => {
    const type = fc.constantFrom(
      ...[
        'address',
        'bool',
        'string',
        'bytes',
        'bytes2',
        'uint',
        'uint8',
        'int8',
        'uint7',
        'uint[]',
        '(bool)',
        'function',
      ],
    );
    const signature = fc.oneof(
      fc
        .tuple(fc.array(type, { maxLength: 2 }), type)
        .map(([inputs, output]) => `f(${inputs}) view returns (${output})`),
      phrase('f', '(', ')', 'uint256', ',', ' view', ' returns ', '[]', 'function '),
    );
    const value = fc.oneof(
      fc.constantFrom(LISTENER, ADDRESS, 'true', '-1', '255', '256', '0x', '0x1', '0xabc', '0xabcd'),
      fc.string(),
    );
    const call = fc.record({
      signature,
      args: fc.array(value, { maxLength: 2 }),
      value,
      comparison: fc.constantFrom('==', '>'),
    });
    fc.assert(
      fc.property(call, (typed) => {
        const plan = unlessRefused(() => planCall(typed, ADDRESS));
        // A selector, then whole words.
        if (plan) expect(encodeFunctionData(plan)).toMatch(/^0x[0-9a-f]{8}([0-9a-f]{64})*$/);
      }),
      fuzzing(),
    );
  });
});

describe('cursors and webhook messages', FUZZ_TIMEOUT, () => {
  test('a cursor is refused with a sentence, or names a place that the database can hold', () => {
    const forged = damaged(['new', 1, 5, 1_700_000_000_000, 7]).map(({ value }) =>
      Buffer.from(JSON.stringify(value)).toString('base64url'),
    );
    fc.assert(
      fc.property(fc.oneof(forged, fc.string()), (text) => {
        const place = unlessRefused(() => decodeCursor('new', `c1.${text}`));
        if (!place) return;
        expect(decodeCursor('new', encodeCursor('new', place))).toEqual(place);
        expect([place.n | 0, place.score | 0]).toEqual([place.n, place.score]);
        expect(new Date(place.time).toISOString()).toMatch(/^\d{4}-/);
      }),
      fuzzing(),
    );
  });

  test('a message names only post ids and addresses', () => {
    const message = {
      post_id: '12',
      parent: `0x${'1'.repeat(64)}`,
      data: { accounts: [ADDRESS], author: ADDRESS },
    };
    fc.assert(
      fc.property(damaged(message), ({ value }) => {
        const { postIds, accounts } = subjectsOf(JSON.stringify(value));
        expect(postIds.length + accounts.length).toBeGreaterThan(1);
        for (const id of postIds) expect(String(BigInt.asUintN(256, BigInt(id)))).toBe(id);
        expect(accounts.filter((account) => !isAddress(account))).toEqual([]);
      }),
      fuzzing(),
    );
  });
});
