import { parseEther, toEventSelector, zeroAddress, zeroHash } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses, CHAIN_ID } from '../devnet/chain/addresses';
import { SimpleCollectAction } from '../devnet/contracts/artifacts.generated';
import { call, randomAddress, startTestChain, type TestChain } from '../devnet/testing/chain';
import {
  evenSplit,
  MASTER_CID,
  register,
  registeredIds,
  registration,
  sell,
  termsFor,
} from '../devnet/testing/remix';
import { refOf, refOfPost } from '../lib/3-domain/track/remix-refs';
import { fetchEntries, fetchEntry, fetchFamily } from '../lib/4-features/remix/registry';
import { payoutTable } from '../lib/4-features/remix/table';
import { MediaRegistry } from './artifacts.generated';

let chain: TestChain;
let [ana, ben, cy, fan] = [];
beforeAll(async () => {
  chain = await startTestChain();
  [ana, ben, cy, fan] = await Promise.all([1, 2, 3, 4].map(() => chain.newAccount()));
  await chain.fund(fan.address);
});
afterAll(() => chain.stop());

const read = (name, ...args) => chain.read(addresses.mediaRegistry, MediaRegistry, name, args);
const arpCall = (artist, parents = [], origin = [zeroAddress, 0n, 0n, 0]) =>
  call(addresses.mediaRegistry, MediaRegistry, 'registerMedia', [
    artist.address,
    'ipfs://data',
    'ipfs://meta',
    parents,
    ...origin,
  ]);
const arp = async (artist, ...rest) =>
  BigInt(registeredIds(await artist.execute(arpCall(artist, ...rest)))[0]);
const shares = (table) => Object.fromEntries(table.map(({ address, bps }) => [address.toLowerCase(), bps]));
const idsOf = (entries) => entries.map(({ id }) => id);

describe('ARP', () => {
  test('keeps its selector, event and struct, with CC0 terms that still pay the parents', async () => {
    const parent = await register(chain, ana);
    expect(arpCall(ben).data.slice(0, 10)).toBe('0x8bee4f39');
    const receipt = await ben.execute(arpCall(ben, [parent.id]));

    expect(receipt.logs[0].topics[0]).toBe(toEventSelector('MediaRegistered(uint256,address)'));
    expect([parent.id, await read('_numMedia')]).toEqual([1, 2n]);
    expect(await read('getMedia', 2n)).toEqual({
      mediaId: 2n,
      version: 1n,
      artistAddress: ben.address,
      dataUri: 'ipfs://data',
      metadataUri: 'ipfs://meta',
      subcomponents: [1n],
      originToken: { tokenId: 0n, chainId: 0n, contractAddress: zeroAddress, originType: 0 },
    });
    const [entry] = await fetchEntries(chain.network, [2]);
    expect(entry.terms).toEqual(termsFor(ben, { licence: 'cc0', remixShareBps: 0 }));
    expect(entry.table).toContainEqual({ address: ana.address, bps: 1000 });
  });

  test('only the artist registers as the artist, and parents exist already', async () => {
    await expect(ben.execute(arpCall(ana))).rejects.toThrow('NotArtist');
    await expect(ben.execute(registration(ana))).rejects.toThrow('NotArtist');
    await expect(arp(ana, [0n])).rejects.toThrow('UnknownMedia(0)');
    await expect(arp(ana, [(await read('_numMedia')) + 1n])).rejects.toThrow('UnknownMedia');
    await expect(read('getMedia', 0n)).rejects.toThrow('UnknownMedia');
    await expect(register(chain, ana, { metadataUri: 'x'.repeat(513) })).rejects.toThrow(
      'InvalidUriLength(513)',
    );
  });

  test('token 0 is an origin, and a secondary never displaces the primary', async () => {
    const token = randomAddress();
    const holder = async () => (await read('getMediaByOrigin', 1n, token, 0n)).mediaId;
    await expect(holder()).rejects.toThrow('UnknownOrigin');
    expect(await arp(ben, [], [token, 0n, 1n, 1])).toBe(await holder());
    const primary = await arp(ana, [], [token, 0n, 1n, 0]);
    await arp(ben, [], [token, 0n, 1n, 1]);

    expect(await holder()).toBe(primary);
    await expect(arp(ben, [], [token, 0n, 1n, 0])).rejects.toThrow(`PrimaryOriginTaken(${primary})`);
  });

  test('an origin on this chain must be a minted token', async () => {
    const { logs } = await fan.execute(await sell(ana, evenSplit(1), 1n));
    const collected = logs.find(({ address }) => address === addresses.collectAction.toLowerCase());
    const { collection } = await chain.read(addresses.collectAction, SimpleCollectAction, 'getSale', [
      addresses.feed,
      BigInt(collected.topics[2]),
    ]);

    await expect(arp(ana, [], [randomAddress(), 1n, CHAIN_ID, 0])).rejects.toThrow('UnknownOrigin');
    await expect(arp(ana, [], [collection, 2n, CHAIN_ID, 0])).rejects.toThrow('UnknownOrigin');
    const id = await arp(ana, [], [collection, 1n, CHAIN_ID, 0]);
    expect((await read('getMediaByOrigin', CHAIN_ID, collection, 1n)).mediaId).toBe(id);
  });
});

describe('terms', () => {
  test('a sale of a remix of a remix at 100 pays 1.5, 78.8, 17.73 and 1.97', async () => {
    const a = await register(chain, ana, { remixShareBps: 1000 });
    const b = await register(chain, ben, { parents: [a], remixShareBps: 2000 });
    const c = await register(chain, cy, { parents: [b] });
    const balances = () =>
      Promise.all([addresses.treasury, cy.address, ben.address, ana.address].map(chain.balance));
    const before = await balances();
    await fan.execute(await sell(cy, c.table, parseEther('100')));

    expect((await balances()).map((balance, index) => balance - before[index])).toEqual(
      ['1.5', '78.8', '17.73', '1.97'].map((amount) => parseEther(amount)),
    );
    await expect(chain.fund(addresses.mediaRegistry)).rejects.toThrow(/revert/i);
  });

  test('a share below one basis point is rounded up or left out, by largest remainder', async () => {
    const [small, large] = evenSplit(2).map(({ address }) => address);
    const split = [
      { address: small, bps: 3000 },
      { address: large, bps: 7000 },
    ];
    const parent = await register(chain, ana, { remixShareBps: 1, split });
    const { table } = await register(chain, ben, { parents: [parent] });
    expect(shares(table)).toEqual({ [large]: 1, [ben.address.toLowerCase()]: 9999 });
  });

  test('an artist may remix their own closed work, and non-commercial passes down', async () => {
    const closed = await register(chain, ana, { licence: 'cc-by-nd', remixable: false });
    const own = await register(chain, ana, { parents: [closed], licence: 'cc-by-nc' });
    const child = await register(chain, ben, { parents: [own], licence: 'cc0' });
    const grandchild = await register(chain, cy, { parents: [1, child] });
    expect([closed, own, child, grandchild].map(({ nonCommercial }) => nonCommercial)).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  const many = (count) => Array(count).fill({ remixShareBps: 100 });
  test.each([
    ['RemixNotAllowed', /does not allow remixes/, [{ remixable: false }], {}],
    [
      'NothingLeftForRemixer(10000)',
      /ask for 100%.*leaves you nothing/,
      [{ remixShareBps: 6000 }, { remixShareBps: 4000 }],
      {},
    ],
    ['TooManyParents(17)', /at most 16 sources/, many(17), {}],
    ['TooManyPayees(51)', /would pay 51/, [{ split: evenSplit(50) }], {}],
    ['TooManyPayees(51)', /would pay 51/, [], { split: evenSplit(51) }],
    ['InvalidSplitTotal(5000)', /adds up to 50%/, [], { split: evenSplit(2).slice(1) }],
    ['InvalidSplitTotal(0)', /adds up to 0%/, [], { split: [] }],
    [
      'InvalidPayee',
      /not an address that can be paid/,
      [],
      { split: [{ address: zeroAddress, bps: 10_000 }] },
    ],
    [
      'InvalidPayee',
      /at least 0.01%/,
      [],
      { split: [...evenSplit(1), { address: randomAddress(), bps: 0 }] },
    ],
    ['InvalidRemixShare', /0% to 99.99%/, [], { remixShareBps: 10_000 }],
    ['LicenceConflict', /forbids remixes/, [], { licence: 'cc-by-nd' }],
    ['LicenceConflict', /lets anyone remix/, [], { licence: 'cc-by', remixable: false }],
  ])('%s is refused on chain, and beforehand as %s', async (error, sentence, sources, terms) => {
    const ids = registeredIds(await ana.execute(...sources.map((source) => registration(ana, source))));
    const parents = await fetchEntries(chain.network, ids);
    await expect(register(chain, ben, { parents, ...terms })).rejects.toThrow(error);
    expect(payoutTable({ artist: ben.address, parents, terms: termsFor(ben, terms) }).message).toMatch(
      sentence,
    );
  });

  test('a parent is named once', async () => {
    const parent = { ...(await register(chain, ana)), title: 'Tide' };
    const parents = [parent, parent];
    await expect(register(chain, ben, { parents })).rejects.toThrow(`DuplicateParent(${parent.id})`);
    expect(payoutTable({ artist: ben.address, parents, terms: termsFor(ben) }).message).toMatch(
      /“Tide” is named twice/,
    );
  });

  test('16 parents with 800 payees between them fit when rounding leaves 50', async () => {
    const sources = Array.from({ length: 16 }, (_, index) =>
      registration(ana, { remixShareBps: 1, split: evenSplit(50, index * 50) }),
    );
    const parents = await fetchEntries(chain.network, registeredIds(await ana.execute(...sources)));
    const { table, gas } = await register(chain, ben, { parents });
    expect(table).toEqual(payoutTable({ artist: ben.address, parents, terms: termsFor(ben) }).value);
    expect(gas).toBeLessThan(16_000_000);
  });
});

describe('finding entries', () => {
  test('a ref is used once by each artist, and finds the entry', async () => {
    const ref = refOf('a metadata id');
    const { gas: _, ...entry } = await register(chain, ana, { ref });
    await expect(register(chain, ana, { ref })).rejects.toThrow(`RefTaken(${entry.id})`);
    await expect(register(chain, ana, { ref: zeroHash })).rejects.toThrow('EmptyRef');
    expect(await fetchEntry(chain.network, ben.address, [ref])).toBeNull();
    await register(chain, ben, { ref });

    expect(await fetchEntry(chain.network, ana.address, [refOfPost('42'), ref])).toEqual(entry);
    expect(entry.dataUri).toBe(`ipfs://${MASTER_CID}`);
    expect(refOfPost('255')).toBe(`0x${'0'.repeat(62)}ff`);
    expect(() => refOfPost('a-slug')).toThrow('not a Lens post id');
    expect(idsOf(await fetchEntries(chain.network, [1e9, entry.id, -1, 0.5]))).toEqual([entry.id]);
  });

  test('a family lists each relative once, nearest first, and says when it is cut', async () => {
    const root = await register(chain, ana);
    const left = await register(chain, ben, { parents: [root] });
    const right = await register(chain, cy, { parents: [root] });
    const both = await register(chain, ana, { parents: [left, right] });

    expect(idsOf((await fetchFamily(chain.network, both.id)).ancestors)).toEqual(idsOf([left, right, root]));
    const whole = await fetchFamily(chain.network, root.id, 3);
    expect([idsOf(whole.descendants), whole.cut.descendants]).toEqual([idsOf([left, right, both]), false]);
    expect((await fetchFamily(chain.network, root.id, 2)).cut).toEqual({
      ancestors: false,
      descendants: true,
    });
    expect(await fetchFamily(chain.network, 1e9)).toBeNull();
    expect(await read('getChildren', root.id, 1, 10)).toEqual([[BigInt(right.id)], 2n]);
    expect(await read('getChildren', root.id, 0, 1)).toEqual([[BigInt(left.id)], 2n]);
    expect(await read('getChildren', root.id, 5, 1)).toEqual([[], 2n]);
  });

  test('500 generations load at once, and the last costs what the first did', async () => {
    const root = await register(chain, ana);
    const ids = Array.from({ length: 500 }, (_, index) => root.id + 1 + index);
    const first = await register(chain, ana, { parents: [root] });
    for (let from = 1; from < 499; from += 83)
      await ana.execute(...ids.slice(from, from + 83).map((id) => registration(ana, { parents: [id - 1] })));
    const last = await register(chain, ana, { parents: [ids[498]] });

    expect(idsOf((await fetchFamily(chain.network, root.id)).descendants)).toEqual(ids);
    // Zero bytes in the ref and the parent's id are slightly cheaper to send.
    expect(Math.abs(last.gas - first.gas)).toBeLessThan(100);
  });
});
