import * as lens from '@lens-protocol/client/actions';
import { handleOperationWith } from '@lens-protocol/client/viem';
import { action } from '@lens-protocol/metadata';
import { erc20Abi, getAddress, keccak256, parseAbi, parseEther, parseEventLogs, stringToHex } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses } from '../chain/addresses';
import { startTestDevnet, type TestDevnet } from '../testing';
import { randomAddress } from '../testing/chain';
import { dataUri, follow, graphql, ok, onboard, publish, read, settle, type TestUser } from '../testing/lens';
import { plainWallet } from '../testing/tokens';

const LENS_EVENTS = parseAbi([
  'struct KeyValue { bytes32 key; bytes value; }',
  'struct RuleParams { address ruleAddress; bytes32 configSalt; KeyValue[] ruleParams; }',
  'event Transfer(address indexed from, address indexed to, uint256 value)',
  'event Lens_ActionHub_PostAction_Executed(address indexed action, address indexed msgSender, address feed, uint256 indexed postId, address postAuthor, address source, KeyValue[] params, bytes returnData)',
  'event Lens_Graph_Followed(address indexed followerAccount, address indexed accountToFollow, uint256 followId, KeyValue[] customParams, RuleParams[] graphRulesProcessingParams, RuleParams[] followRulesProcessingParams, address indexed source, KeyValue[] extraData)',
]);

let devnet: TestDevnet;
let artist: TestUser;
let fan: TestUser;
let deployer: ReturnType<typeof plainWallet>;
let coin: Awaited<ReturnType<typeof deployer.deploy>>;
beforeAll(async () => {
  devnet = await startTestDevnet();
  [artist, fan] = await users(2);
  const key = generatePrivateKey();
  await Promise.all([privateKeyToAddress(key), fan.address].map(devnet.fund));
  deployer = plainWallet(devnet.settings.rpcUrl, key);
  coin = await deployer.deploy('TestCoin');
});
afterAll(() => devnet.stop());

const users = (count) => Promise.all(Array.from({ length: count }, () => onboard(devnet)));
const balance = (address) => fan.wallet.getBalance({ address });
const token = (functionName, ...args) =>
  fan.wallet.readContract({ address: coin.address, abi: erc20Abi, functionName, args });
const coins = (value) => ({ currency: coin.address, value });
const kindOf = async (mutation) => (await ok(mutation)).__typename;
const execute = ({ session }, { id }, action) => lens.executePostAction(session, { post: id, action });
const collect = (user, post, options) =>
  execute(user, post, { simpleCollect: { selected: true, ...options } });
const sale = (price, address, terms) => ({
  simpleCollect: { payToCollect: { ...price, recipients: [{ address, percent: 100 }] }, ...terms },
});
const sell = (...args) => publish(artist, { actions: [sale(...args)] });
const eventsOf = async ({ hash }) =>
  parseEventLogs({ abi: LENS_EVENTS, logs: (await fan.wallet.getTransactionReceipt({ hash })).logs });
const paid = (to, amount) => ({
  address: addresses.nativeCoin.toLowerCase(),
  args: { to, value: parseEther(amount) },
});

test('coins wrap, unwrap, leave and come back', async () => {
  const [user] = await users(1);
  const { session } = user;
  const erc20 = (value) => ({ erc20: { currency: addresses.wrappedCoin, value } });
  expect(await kindOf(lens.wrapTokens(session, { amount: '1' }))).toBe('InsufficientFunds');
  await devnet.fund(user.address);
  await settle(user, lens.wrapTokens(session, { amount: '10' }));
  await settle(user, lens.unwrapTokens(session, { amount: '3' }));
  await settle(user, lens.withdraw(session, erc20('5')));
  await settle(user, lens.deposit(session, erc20('1')));

  const tokens = [addresses.wrappedCoin, coin.address, user.address];
  expect(
    await ok(lens.fetchBalancesBulk(session, { address: user.address, includeNative: true, tokens })),
  ).toMatchObject([
    { __typename: 'NativeAmount', value: '93' },
    { value: '3', asset: { symbol: 'WGRASS' } },
    { value: '0', asset: { symbol: 'TST', name: 'Test coin', decimals: 6 } },
    { __typename: 'Erc20BalanceError' },
  ]);
  for (const tooMuch of [
    lens.unwrapTokens(session, { amount: '4' }),
    lens.withdraw(session, erc20('4')),
    lens.deposit(session, erc20('5')),
  ]) {
    expect(await kindOf(tooMuch)).toBe('InsufficientFunds');
  }
});

describe('collecting', () => {
  test('logs each native payment in order, and then the action', async () => {
    const [payee, referrer] = [randomAddress(), randomAddress()];
    const post = await sell({ native: '10', referralShare: 10 }, payee);
    const events = await eventsOf(
      await settle(fan, collect(fan, post, { referrals: [{ address: referrer, percent: 100 }] })),
    );
    expect(events).toMatchObject([
      paid(addresses.treasury, '0.15'),
      paid(referrer, '0.985'),
      paid(payee, '8.865'),
      {
        args: {
          action: addresses.collectAction,
          msgSender: fan.address,
          postId: BigInt(post.id),
          postAuthor: artist.address,
        },
      },
    ]);
    expect(events[3].args.params.map(({ key }) => key)).toContain(
      keccak256(stringToHex('lens.param.referrals')),
    );
  });

  test('takes a six-decimal token from the account or, once approved, the signer', async () => {
    const [buyer] = await users(1);
    const [payee, signer] = [randomAddress(), buyer.wallet.account.address];
    const post = await sell({ erc20: coins('2.5') }, payee);
    const bySigner = () => collect(buyer, post, { paymentSource: 'SIGNER' });
    expect(post.actions[0].payToCollect.price).toMatchObject({
      value: '2.5',
      asset: { symbol: 'TST', decimals: 6 },
    });
    expect(await kindOf(collect(buyer, post))).toBe('InsufficientFunds');
    await coin.mint(buyer.address, 3_000_000);
    await coin.mint(signer, 4_000_000);

    await settle(buyer, collect(buyer, post));
    expect(await ok(bySigner())).toMatchObject({
      __typename: 'SignerErc20ApprovalRequired',
      amount: { value: '2.5' },
    });
    await settle(
      buyer,
      lens.prepareSignerErc20Approval(buyer.session, { approval: { exact: coins('2.5') } }),
    );
    await settle(buyer, bySigner());

    const holders = [buyer.address, signer, payee];
    expect(await Promise.all(holders.map((holder) => token('balanceOf', holder)))).toEqual([
      500_000n,
      1_500_000n,
      4_925_000n,
    ]);
    expect(await token('allowance', buyer.address, addresses.collectAction)).toBe(0n);
    await expect(sell({ erc20: coins('0.0000001') }, payee)).rejects.toThrow('at most 6 decimals');
    await expect(sell({ erc20: { currency: payee, value: '1' } }, payee)).rejects.toThrow('not an ERC-20');
    await expect(sell({ erc20: coins('1'), native: '1' }, payee)).rejects.toThrow('exactly one');
  });

  test('a token price changed after the offer takes nothing', async () => {
    const terms = (value) => sale({ erc20: coins(value) }, artist.address, { isImmutable: false });
    const post = await publish(artist, { actions: [terms('2')] });
    await coin.mint(fan.address, 5_000_000);
    const offer = await ok(collect(fan, post));
    await settle(artist, lens.configurePostAction(artist.session, { post: post.id, params: terms('1') }));
    await expect(
      ok(handleOperationWith(fan.wallet)(offer).andThen(fan.session.waitForTransaction)),
    ).rejects.toThrow('reverted');
    expect(await token('balanceOf', fan.address)).toBe(5_000_000n);
  });

  test('can be kept to followers, and paused by the author', async () => {
    const post = await publish(artist, {
      actions: [{ simpleCollect: { followerOnGraph: { globalGraph: true } } }],
    });
    const obstacle = async () => (await read(fan, post)).operations.canSimpleCollect.reasonType;
    const request = { post: post.id, action: { simpleCollect: true } };
    expect(post.actions[0].followerOnGraph.globalGraph).toBe(true);
    expect([await obstacle(), await kindOf(collect(fan, post))]).toEqual([
      'NOT_A_FOLLOWER',
      'TransactionWillFail',
    ]);
    await follow(fan, artist);

    expect(await kindOf(lens.disablePostAction(fan.session, request))).toBe('TransactionWillFail');
    await settle(artist, lens.disablePostAction(artist.session, request));
    expect([await obstacle(), (await read(fan, post)).actions]).toEqual(['NOT_ENABLED', []]);
    await settle(artist, lens.enablePostAction(artist.session, request));
    expect((await settle(fan, collect(fan, post))).kind).toBe('ExecutePostActionResponse');
  });

  test('twenty fans racing for an edition of five leave five sold and fifteen uncharged', async () => {
    const [payee, fans] = [randomAddress(), await users(20)];
    await Promise.all(fans.map(({ address }) => devnet.fund(address)));
    const post = await sell({ native: '10' }, payee, { collectLimit: 5 });
    // Everyone holds a valid offer before anyone signs, so only the chain can keep the limit.
    const offers = await Promise.all(fans.map((user) => ok(collect(user, post))));
    await Promise.all(
      fans.map(({ wallet, session }, index) =>
        handleOperationWith(wallet)(offers[index]).andThen(session.waitForTransaction),
      ),
    );

    const left = await Promise.all(fans.map(({ address }) => balance(address)));
    expect(left.filter((wei) => wei === parseEther('90'))).toHaveLength(5);
    expect(left.filter((wei) => wei === parseEther('100'))).toHaveLength(15);
    expect(await balance(payee)).toBe(parseEther('49.25'));
    expect((await read(fan, post)).stats.collects).toBe(5);
  });
});

test('a tip pays the treasury, up to 20% to referrers, and the author', async () => {
  const [author] = await users(1);
  const [post, referrer] = [await publish(author), randomAddress()];
  const tip = (tipping) => execute(fan, post, { tipping });
  await coin.mint(fan.address, 1_000_000);
  const sent = await settle(fan, tip({ native: '10', referrals: [{ address: referrer, percent: 100 }] }));
  await settle(fan, tip({ erc20: coins('1') }));

  expect(sent.kind).toBe('SponsoredTransactionRequest');
  expect(await eventsOf(sent)).toMatchObject([
    paid(addresses.treasury, '0.15'),
    paid(referrer, '1.97'),
    paid(author.address, '7.88'),
    { args: { action: addresses.postTipping } },
  ]);
  expect([await balance(author.address), await token('balanceOf', author.address)]).toEqual([
    parseEther('7.88'),
    985_000n,
  ]);
  expect(await read(fan, post)).toMatchObject({
    stats: { tips: 2, collects: 0 },
    operations: { hasTipped: true, postTipCount: 2, lastTip: { tipAmount: { value: '1' } } },
  });
  const who = async (filter) =>
    (await ok(lens.fetchWhoExecutedActionOnPost(fan.session, { post: post.id, filter: { anyOf: [filter] } })))
      .items;
  expect([await who({ tipping: true }), await who({ simpleCollect: true })]).toMatchObject([
    [{ total: 2 }],
    [],
  ]);
  expect(await kindOf(tip({ native: '1000' }))).toBe('InsufficientFunds');
  await expect(ok(tip({ native: '0' }))).rejects.toThrow('above zero');
});

describe('follow rules', () => {
  const setRules = (user, toAdd, toRemove) =>
    settle(user, lens.updateAccountFollowRules(user.session, { toAdd, toRemove }));
  const unmet = async ({ session }, { address }) =>
    (await ok(lens.follow(session, { account: address }))).unsatisfiedRules;

  test('a paid follow takes a signature and pays the fee', async () => {
    const [star, poor] = await users(2);
    await setRules(star, { required: [{ simplePaymentRule: { native: '2', recipient: star.address } }] });
    const [rule] = (await ok(lens.fetchAccount(fan.session, { address: star.address }))).rules.required;
    expect(rule.type).toBe('SIMPLE_PAYMENT');
    expect(rule.config).toContainEqual(expect.objectContaining({ key: 'amount', bigDecimal: '2' }));
    expect((await unmet(poor, star)).required).toMatchObject([
      { reason: 'FOLLOW_SIMPLE_PAYMENT_NOT_ENOUGH_BALANCE' },
    ]);

    const sent = await follow(fan, star);
    expect(sent.kind).toBe('SponsoredTransactionRequest');
    expect(await eventsOf(sent)).toMatchObject([
      paid(addresses.treasury, '0.03'),
      paid(star.address, '1.97'),
      { args: { followerAccount: fan.address, accountToFollow: star.address, followId: 1n } },
    ]);
    expect(await balance(star.address)).toBe(parseEther('1.97'));
    await setRules(star, undefined, [rule.id]);
    expect((await follow(poor, star)).kind).toBe('FollowResponse');
  });

  test('of a price and a token gate, either will do, and a holder pays nothing', async () => {
    const [star, holder, payer] = await users(3);
    const pass = await deployer.deploy('TestEditions');
    const gate = { token: { standard: 'ERC1155', currency: pass.address, value: '1', typeId: '7' } };
    await setRules(star, {
      anyOf: [
        { simplePaymentRule: { erc20: coins('1'), recipient: star.address } },
        { tokenGatedRule: gate },
      ],
    });
    expect((await unmet(holder, star)).anyOf).toMatchObject([
      { reason: 'FOLLOW_SIMPLE_PAYMENT_NOT_ENOUGH_BALANCE' },
      { reason: 'FOLLOW_TOKEN_GATED_NOT_A_TOKEN_HOLDER' },
    ]);
    await pass.mint(holder.address, 7);
    for (const { address } of [holder, payer]) await coin.mint(address, 1_000_000);

    expect((await follow(holder, star)).kind).toBe('FollowResponse');
    await follow(payer, star);
    expect(
      await Promise.all([holder, payer, star].map(({ address }) => token('balanceOf', address))),
    ).toEqual([1_000_000n, 0n, 985_000n]);
  });
});

test('a custom action is attached, described, run and paused', async () => {
  const address = getAddress((await deployer.deploy('TestAction')).address);
  const param = { key: keccak256(stringToHex('example.param.note')), data: '0x1234' };
  const metadata = action({
    name: 'Echo',
    description: 'Answers with its parameter.',
    authors: ['dev@example.org'],
    source: 'https://example.org/echo',
    executeParams: [{ key: param.key, name: 'note', type: 'bytes' }],
  });
  const describeAs = async (uri) =>
    ok(
      fan.session.waitForTransaction(
        (await deployer.call(address, 'setMetadataURI(string)', uri)).transactionHash,
      ),
    );
  const post = await publish(artist, {
    actions: [{ unknown: { address, params: [{ raw: param }] } }, { simpleCollect: {} }],
  });
  const run = (params) => execute(fan, post, { unknown: { address, params } });
  expect(post.actions[1]).toMatchObject({
    __typename: 'UnknownPostAction',
    address,
    config: [param],
    metadata: null,
  });

  await describeAs(dataUri(metadata));
  expect(
    (await ok(lens.fetchPostActionContracts(fan.session, { includeUnknown: true }))).items,
  ).toMatchObject([
    { address: addresses.collectAction },
    { address: addresses.postTipping },
    { address, metadata: { name: 'Echo', configureParams: [], executeParams: [{ name: 'note' }] } },
  ]);
  expect((await ok(run([]))).reason).toContain('no parameters');
  await expect(ok(run([{ key: '0x12', data: '0x' }]))).rejects.toThrow('not 32 bytes');
  expect((await settle(fan, run([param]))).kind).toBe('SponsoredTransactionRequest');
  expect((await ok(lens.fetchNotifications(artist.session, {}))).items[0].actions).toMatchObject([
    { __typename: 'UnknownPostActionExecuted', params: [param], action: { metadata: { name: 'Echo' } } },
  ]);
  const { data } = await graphql(
    devnet,
    `{ post(request: { post: "${post.id}" }) { ... on Post { operations { hasExecutedUnknownAction(request: { address: "${address}" }) } } } }`,
    {},
    { Authorization: `Bearer ${(await ok(fan.session.getCredentials())).accessToken}` },
  );
  expect(data.post.operations.hasExecutedUnknownAction).toBe(true);

  await describeAs(dataUri({ name: 'Not action metadata' }));
  expect((await read(fan, post)).actions[1].metadata).toBeNull();
  await settle(
    artist,
    lens.disablePostAction(artist.session, { post: post.id, action: { unknown: { address } } }),
  );
  expect((await read(fan, post)).actions).toHaveLength(1);
  expect((await ok(run([param]))).reason).toContain('ActionIsDisabled');
});
