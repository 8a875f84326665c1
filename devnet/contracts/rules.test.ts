import { randomBytes } from 'node:crypto';
import { toHex } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addresses } from '../chain/addresses';
import { collectCall, configureCollectCall, createPostCall } from '../chain/post-calls';
import { decodeRule, encodeRule } from '../chain/rules';
import { NATIVE, WRAPPED } from '../chain/tokens';
import { call, randomAddress, startTestChain, type TestAccount, type TestChain } from '../testing/chain';
import {
  AccountFactory,
  Feed,
  Graph,
  Namespace,
  NamespaceFactory,
  NativeCoin,
  RuleBook,
} from './artifacts.generated';

// The API refuses first, so these go straight to the contracts to see that they refuse as well.

let chain: TestChain;
let artist: TestAccount;
let fan: TestAccount;
beforeAll(async () => {
  chain = await startTestChain();
  [artist, fan] = [await chain.newAccount(), await chain.newAccount()];
  await chain.fund(fan.address);
});
afterAll(() => chain.stop());

const salt = () => toHex(randomBytes(32));
const graph = (name, ...args) => call(addresses.graph, Graph, name, args);
const feed = (name, ...args) => call(addresses.feed, Feed, name, args);
const post = ({ address }, target, kind) =>
  createPostCall(address, salt(), addresses.app, 'lens://post', target && { target: target.postId, kind });
const references = (user, target) => [
  post(user, target, 'COMMENT'),
  post(user, target, 'QUOTE'),
  feed('repost', salt(), addresses.app, target.postId),
];
const price = (amount, recipient = randomAddress()) =>
  encodeRule({ kind: 'payment', token: NATIVE, amount, recipient, referralBps: 0, overrides: [] }, true);
const gate = encodeRule(
  { kind: 'tokenGate', standard: 'ERC20', token: WRAPPED, typeId: '0', amount: '5' },
  true,
);
const offerFor = async (rule) => ({ ruleId: (await decodeRule(rule, async () => NATIVE)).id, referrals: [] });

test('a block stops follows and comments, and no other reference', async () => {
  const [track, troll] = [post(artist), await chain.newAccount()];
  await artist.execute(track, graph('blockAccount', troll.address));
  for (const attempt of [graph('follow', artist.address, []), post(troll, track, 'COMMENT')]) {
    await expect(troll.execute(attempt)).rejects.toThrow('BlockedBy');
  }
  const receipt = await troll.execute(...references(troll, track).slice(1));
  expect(receipt.status).toBe('success');
});

test('only followers reply to, quote, repost or collect what is kept for them', async () => {
  const track = post(artist);
  const reply = post(artist, track, 'COMMENT');
  const rule = encodeRule(
    { kind: 'followersOnly', restricts: { COMMENT: true, QUOTE: true, REPOST: true } },
    true,
  );
  const terms = { price: 0n, collectLimit: 0, endsAt: 0, referralBps: 0, isImmutable: true, recipients: [] };
  const sale = configureCollectCall(track.postId, terms, { followerOnGraph: addresses.graph });
  await artist.execute(track, feed('changePostRules', track.postId, [rule], []), reply, sale);
  const attempts = [...references(fan, track), ...references(fan, reply)];

  for (const attempt of attempts) await expect(fan.execute(attempt)).rejects.toThrow('RuleNotSatisfied');
  await expect(fan.execute(collectCall(track.postId, 0n))).rejects.toThrow('NotAFollower');
  await expect(fan.execute(feed('changePostRules', track.postId, [], []))).rejects.toThrow('NotPostAuthor');
  await fan.execute(graph('follow', artist.address, []), ...attempts, collectCall(track.postId, 0n));
});

test('a follow needs the token, and the exact price of the rule that was offered', async () => {
  const star = await chain.newAccount();
  const rule = price('1000', star.address);
  const follow = (value, ...offers) => fan.execute({ ...graph('follow', star.address, offers), value });
  const offer = await offerFor(rule);
  await star.execute(graph('changeFollowRules', [gate, rule], []));

  await expect(follow(1000n, offer)).rejects.toThrow('RuleNotSatisfied');
  await fan.execute({ to: addresses.wrappedCoin, value: 5n });
  await expect(follow(1000n)).rejects.toThrow('RuleNotSatisfied');
  await expect(follow(1000n, await offerFor(price('1000')))).rejects.toThrow('RuleNotSatisfied');
  await expect(follow(999n, offer)).rejects.toThrow('InsufficientBalance');
  await expect(follow(1001n, offer)).rejects.toThrow('WrongPayment');
  await follow(1000n, offer);
  expect([await chain.balance(star.address), await chain.balance(addresses.ruleBook)]).toEqual([985n, 0n]);

  await expect(star.execute(graph('changeFollowRules', [gate], []))).rejects.toThrow('RuleAlreadyAdded');
  await expect(star.execute(graph('changeFollowRules', [price('0')], []))).rejects.toThrow('InvalidRule');
  await expect(star.execute(graph('changeFollowRules', [], [salt()]))).rejects.toThrow('RuleNotFound');
});

test('a namespace holds names to its rules, at onboarding too', async () => {
  const rules = [encodeRule({ kind: 'length', min: 3, max: 4 }, true), price('10')];
  const details = { name: 'club', tokenName: 'Club', tokenSymbol: 'CLUB', metadataURI: '' };
  const { logs } = await chain.send(
    artist.owner,
    call(addresses.namespaceFactory, NamespaceFactory, 'createNamespace', [
      artist.owner.address,
      [],
      details,
      rules,
    ]),
  );
  const namespace = `0x${logs[0].topics[1].slice(-40)}`;
  const offers = [await offerFor(rules[1])];
  const buy = (name) =>
    fan.execute({ ...call(namespace, Namespace, 'createUsername', [name, false, offers]), value: 10n });
  const atOnboarding = call(addresses.accountFactory, AccountFactory, 'createAccountWithUsername', [
    fan.owner.address,
    [],
    '',
    namespace,
    'abc',
  ]);
  await chain.send(artist.owner, call(namespace, Namespace, 'changeReserved', [['root'], []]));

  await expect(chain.send(fan.owner, atOnboarding)).rejects.toThrow('RuleNotSatisfied');
  await expect(buy('ab')).rejects.toThrow('RuleNotSatisfied');
  await expect(buy('root')).rejects.toThrow('UsernameReserved');
  await buy('abc');
});

test("the rule book and the coin's log answer only Lens's contracts", async () => {
  await expect(fan.execute(call(addresses.ruleBook, RuleBook, 'change', [0n, [], []]))).rejects.toThrow(
    'NotAPrimitive',
  );
  await expect(
    chain.send(fan.owner, call(addresses.nativeCoin, NativeCoin, 'logTransfer', [fan.address, 1n])),
  ).rejects.toThrow('NotAPayer');
});
