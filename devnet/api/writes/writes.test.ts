import * as lens from '@lens-protocol/client/actions';
import { handleOperationWith } from '@lens-protocol/client/viem';
import { account, textOnly } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../../testing';
import { dataUri, newWallet, ok, onboard, publish, settle, signIn, type TestUser } from '../../testing/lens';

const contentUri = dataUri(textOnly({ content: 'Hello' }));
const FREE = { actions: [{ simpleCollect: {} }] };

let devnet: TestDevnet;
let artist: TestUser;
beforeAll(async () => {
  devnet = await startTestDevnet();
  artist = await onboard(devnet);
});
afterAll(() => devnet.stop());

const balance = (address) => artist.wallet.getBalance({ address });
const collect = ({ session }, { id }, options) =>
  lens.executePostAction(session, { post: id, action: { simpleCollect: { selected: true, ...options } } });
const kindOf = async (mutation) => (await ok(mutation)).__typename;
const priced = (native, address, others) => ({
  actions: [
    { simpleCollect: { payToCollect: { native, recipients: [{ address, percent: 100 }], ...others } } },
  ],
});

describe('the three answers', () => {
  test('signless: hashes, for a wallet with no coins', async () => {
    const user = await onboard(devnet);
    const post = await publish(user, FREE);
    const { kind } = await settle(user, collect(user, post));
    expect([user.kind, post.kind, kind]).toEqual([
      'CreateAccountResponse',
      'PostResponse',
      'ExecutePostActionResponse',
    ]);
  });

  test('signless off: sponsored requests, for a wallet with no coins', async () => {
    const user = await onboard(devnet);
    await settle(user, lens.removeSignless(user.session));
    expect((await ok(lens.fetchMeDetails(user.session))).isSignless).toBe(false);
    const post = await publish(user, FREE);
    const { kind } = await settle(user, collect(user, post));
    expect([post.kind, kind]).toEqual(['SponsoredTransactionRequest', 'SponsoredTransactionRequest']);

    await settle(user, lens.enableSignless(user.session));
    expect((await publish(user)).kind).toBe('PostResponse');
  });

  test('unsponsored: self-funded requests, which need coins', async () => {
    const wallet = newWallet(devnet);
    await devnet.setSponsorship(wallet.account.address, 0);
    await expect(onboard(devnet, { wallet })).rejects.toThrow(/insufficient funds/i);

    await devnet.fund(wallet.account.address);
    const user = await onboard(devnet, { wallet });
    const post = await publish(user, FREE);
    const { kind } = await settle(user, collect(user, post));
    expect([user.kind, post.kind, kind]).toEqual(Array(3).fill('SelfFundedTransactionRequest'));
    expect(await balance(wallet.account.address)).toBeLessThan(parseEther('100'));
  });

  test("an allowance runs out for one account and nobody else's", async () => {
    const user = await onboard(devnet);
    await devnet.setSponsorship(user.address, 1);
    await publish(user);
    expect((await ok(lens.fetchMeDetails(user.session))).limit).toMatchObject({
      allowanceUsed: 1,
      allowanceLeft: 0,
    });
    expect(await ok(lens.post(user.session, { contentUri }))).toMatchObject({
      selfFundedReason: 'CANNOT_SPONSOR',
    });
    expect((await publish(artist)).kind).toBe('PostResponse');
  });
});

describe('accounts', () => {
  test('a username must be free and follow the rules', async () => {
    const check = (localName) => kindOf(lens.canCreateUsername(artist.session, { localName }));
    const create = (localName) =>
      kindOf(
        lens.createAccountWithUsername(artist.session, { username: { localName }, metadataUri: contentUri }),
      );
    expect(await check('unclaimed')).toBe('NamespaceOperationValidationPassed');
    for (const attempt of [check, create]) {
      expect(await attempt(artist.localName)).toBe('UsernameTaken');
      expect(await attempt('abc')).toBe('NamespaceOperationValidationFailed');
      expect(await attempt('no spaces')).toBe('NamespaceOperationValidationFailed');
    }
  });

  test('a profile can be replaced', async () => {
    const user = await onboard(devnet);
    await settle(
      user,
      lens.setAccountMetadata(user.session, { metadataUri: dataUri(account({ bio: 'Cellist' })) }),
    );
    expect((await ok(lens.fetchAccount(user.session, { address: user.address }))).metadata.bio).toBe(
      'Cellist',
    );
  });

  test('a manager can do what it was allowed, and no more through the relayer', async () => {
    const owner = await onboard(devnet);
    const wallet = newWallet(devnet);
    const manager = wallet.account.address;
    const permissions = {
      canExecuteTransactions: true,
      canTransferTokens: false,
      canTransferNative: false,
      canSetMetadataUri: false,
    };
    await devnet.fund(owner.address);
    await settle(owner, lens.addAccountManager(owner.session, { address: manager, permissions }));
    const session = await signIn(devnet, wallet, { accountManager: { account: owner.address, manager } });

    expect((await ok(lens.fetchAccountManagers(owner.session))).items).toMatchObject([
      { isLensManager: true },
      { manager, permissions },
    ]);
    expect((await ok(lens.fetchAccountsAvailable(session, { managedBy: manager }))).items).toMatchObject([
      { __typename: 'AccountManaged', account: { address: owner.address } },
    ]);
    expect((await publish({ session, wallet })).author.address).toBe(owner.address);
    expect(await kindOf(lens.withdraw(session, { native: '1' }))).toBe('TransactionWillFail');
    expect(await kindOf(lens.setAccountMetadata(session, { metadataUri: contentUri }))).toBe(
      'TransactionWillFail',
    );
    await expect(ok(lens.removeSignless(session))).rejects.toThrow("account's owner");

    await settle(owner, lens.removeAccountManager(owner.session, { manager }));
    await expect(ok(lens.post(session, { contentUri }))).rejects.toThrow('session has been revoked');
  });

  test('deposits and withdrawals move exact amounts', async () => {
    const user = await onboard(devnet);
    expect(await kindOf(lens.deposit(user.session, { native: '1' }))).toBe('InsufficientFunds');
    await devnet.fund(user.wallet.account.address);
    await settle(user, lens.deposit(user.session, { native: '10' }));
    await settle(user, lens.withdraw(user.session, { native: '0.000000000000000001' }));

    const balances = await ok(
      lens.fetchBalancesBulk(user.session, { address: user.address, includeNative: true }),
    );
    expect(balances).toMatchObject([{ value: '9.999999999999999999', asset: { symbol: 'GRASS' } }]);
    expect(await balance(user.wallet.account.address)).toBe(parseEther('90') + 1n);
    expect(await kindOf(lens.withdraw(user.session, { native: '10' }))).toBe('InsufficientFunds');
  });
});

describe('posts', () => {
  test('sent at the same moment each get their own id and terms', async () => {
    const users = [artist, artist, artist, await onboard(devnet), await onboard(devnet)];
    const posts = await Promise.all(
      users.map((user, index) =>
        publish(user, { actions: [{ simpleCollect: { collectLimit: index + 1 } }] }),
      ),
    );
    expect(posts.map(({ actions }) => actions[0].collectLimit)).toEqual([1, 2, 3, 4, 5]);
  });

  test('are edited and deleted by their author only, and only deletion ends an immutable sale', async () => {
    const [stranger, post] = [await onboard(devnet), await publish(artist, FREE)];
    const edit = ({ session }) =>
      lens.editPost(session, { post: post.id, contentUri: dataUri(textOnly({ content: 'Edited' })) });
    const remove = ({ session }) => lens.deletePost(session, { post: post.id });
    const read = () => ok(lens.fetchPost(stranger.session, { post: post.id }));

    expect(post.operations.canEdit.__typename).toBe('PostOperationValidationPassed');
    expect((await read()).operations.canDelete.__typename).toBe('PostOperationValidationFailed');
    expect(await kindOf(edit(stranger))).toBe('PostOperationValidationFailed');
    expect(await kindOf(remove(stranger))).toBe('TransactionWillFail');

    await settle(artist, edit(artist));
    expect(await read()).toMatchObject({ isEdited: true, metadata: { content: 'Edited' } });
    await settle(stranger, collect(stranger, post));
    expect((await read()).stats.collects).toBe(1);
    await settle(artist, remove(artist));
    expect(await read()).toMatchObject({
      isDeleted: true,
      operations: { canSimpleCollect: { reasonType: 'POST_DELETED' } },
    });
  });
});

describe('collecting', () => {
  test('pays from the account or the signer, always with a signature, to the wei', async () => {
    const [seller, fan, referrer] = [await onboard(devnet), await onboard(devnet), await onboard(devnet)];
    const signer = fan.wallet.account.address;
    const post = await publish(seller, priced('8', seller.address, { referralShare: 10 }));
    expect(post.actions).toMatchObject([
      {
        isImmutable: true,
        payToCollect: { price: { value: '8' }, referralShare: 10, recipients: [{ percent: 100 }] },
      },
    ]);
    expect(await kindOf(collect(fan, post, { paymentSource: 'SIGNER' }))).toBe('InsufficientFunds');
    await devnet.fund(signer);
    expect(await kindOf(collect(fan, post))).toBe('InsufficientFunds');
    await devnet.fund(fan.address);

    expect((await settle(fan, collect(fan, post))).kind).toBe('SponsoredTransactionRequest');
    await settle(
      fan,
      collect(fan, post, {
        paymentSource: 'SIGNER',
        referrals: [{ address: referrer.address, percent: 100 }],
      }),
    );

    expect(await Promise.all([fan.address, signer, seller.address, referrer.address].map(balance))).toEqual(
      ['92', '92', '14.972', '0.788'].map((amount) => parseEther(amount)),
    );
    expect(await ok(lens.fetchPost(fan.session, { post: post.id }))).toMatchObject({
      stats: { collects: 2 },
      operations: { hasSimpleCollected: true, simpleCollectCount: 2 },
    });
    expect(
      (await ok(lens.fetchWhoExecutedActionOnPost(seller.session, { post: post.id }))).items,
    ).toMatchObject([{ account: { address: fan.address }, total: 2 }]);
  });

  test('a race for an edition sells exactly the edition', async () => {
    const post = await publish(artist, { actions: [{ simpleCollect: { collectLimit: 2 } }] });
    const answers = await Promise.all(Array.from({ length: 5 }, () => ok(collect(artist, post))));
    const hashes = answers.flatMap(({ hash }) => hash ?? []);
    for (const hash of hashes) await ok(artist.session.waitForTransaction(hash));

    expect(hashes).toHaveLength(2);
    expect(
      (await ok(lens.fetchPost(artist.session, { post: post.id }))).operations.canSimpleCollect.reasonType,
    ).toBe('LIMIT_REACHED');
  });

  test('a price raised after the offer reverts the purchase and takes nothing', async () => {
    const fan = await onboard(devnet);
    await devnet.fund(fan.address);
    const terms = (price) => ({
      simpleCollect: { ...priced(price, artist.address).actions[0].simpleCollect, isImmutable: false },
    });
    const post = await publish(artist, { actions: [terms('1')] });
    const offer = await ok(collect(fan, post));
    await settle(artist, lens.configurePostAction(artist.session, { post: post.id, params: terms('2') }));

    const txHash = await ok(handleOperationWith(fan.wallet)(offer));
    await expect(ok(fan.session.waitForTransaction(txHash))).rejects.toThrow('reverted');
    expect(await balance(fan.address)).toBe(parseEther('100'));
  });

  test.each([
    [{ collectLimit: 0 }, 'at least 1'],
    [{ endsAt: '2020-01-01T00:00:00Z' }, 'in the future'],
    [{ payToCollect: { native: '0', recipients: [] } }, 'above zero'],
    [{ payToCollect: { native: '1e3', recipients: [] } }, 'BigDecimal'],
    [
      { payToCollect: { native: '1', recipients: [{ address: `0x${'1'.repeat(40)}`, percent: 99 }] } },
      'add up to 99%',
    ],
    [
      { payToCollect: { native: '1', recipients: [{ address: `0x${'1'.repeat(40)}`, percent: 99.999 }] } },
      'two decimals',
    ],
    [{ followerOnGraph: { graph: `0x${'1'.repeat(40)}` } }, 'other than the global one is not built'],
  ])('the terms %j are refused', (simpleCollect, message) =>
    expect(publish(artist, { actions: [{ simpleCollect }] })).rejects.toThrow(message),
  );
});
