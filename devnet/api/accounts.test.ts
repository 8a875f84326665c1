import * as lens from '@lens-protocol/client/actions';
import { account, namespace as namespaceMetadata } from '@lens-protocol/metadata';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses } from '../chain/addresses';
import { createNamespace, startTestDevnet, type TestDevnet } from '../testing';
import { randomAddress } from '../testing/chain';
import {
  dataUri,
  graphql,
  newWallet,
  ok,
  onboard,
  publish,
  settle,
  signIn,
  type TestUser,
} from '../testing/lens';
import { plainWallet } from '../testing/tokens';

const metadataUri = dataUri(account({ name: 'Someone' }));

let devnet: TestDevnet;
let artist: TestUser;
beforeAll(async () => {
  devnet = await startTestDevnet();
  artist = await onboard(devnet);
});
afterAll(() => devnet.stop());

const balance = (address) => artist.wallet.getBalance({ address });
const reasons = ({ unsatisfiedRules }) => unsatisfiedRules.required.map(({ reason }) => reason);

test('a label posts for an artist without a prompt, and moves money only once it may', async () => {
  const owner = await onboard(devnet);
  const wallet = newWallet(devnet);
  const manager = wallet.account.address;
  const allow = (money) => ({
    canExecuteTransactions: true,
    canSetMetadataUri: false,
    canTransferNative: money,
    canTransferTokens: money,
  });
  const update = ({ session }, permissions) => lens.updateAccountManager(session, { manager, permissions });
  await devnet.fund(owner.address);
  await settle(owner, lens.wrapTokens(owner.session, { amount: '10' }));
  await settle(owner, lens.addAccountManager(owner.session, { address: manager, permissions: allow(false) }));
  const session = await signIn(devnet, wallet, { accountManager: { account: owner.address, manager } });
  const label = { session, wallet };

  const prices = [{ native: '1' }, { erc20: { currency: addresses.wrappedCoin, value: '1' } }];
  const recipients = [{ address: manager, percent: 100 }];
  const attempts = [lens.wrapTokens(session, { amount: '1' }), lens.unwrapTokens(session, { amount: '1' })];
  for (const price of prices) {
    const { id: post, kind } = await publish(label, {
      actions: [{ simpleCollect: { payToCollect: { ...price, recipients } } }],
    });
    expect(kind).toBe('PostResponse');
    const star = await onboard(devnet);
    const toAdd = { required: [{ simplePaymentRule: { ...price, recipient: manager } }] };
    await settle(star, lens.updateAccountFollowRules(star.session, { toAdd }));
    attempts.push(
      lens.withdraw(session, price),
      lens.follow(session, { account: star.address }),
      lens.executePostAction(session, { post, action: { simpleCollect: { selected: true } } }),
      lens.executePostAction(session, { post, action: { tipping: price } }),
      lens.executeAccountAction(session, { account: star.address, action: { tipping: price } }),
    );
  }
  for (const attempt of attempts) expect((await ok(attempt)).reason).toContain('NotAllowedToTransfer');
  await expect(ok(update(label, allow(true)))).rejects.toThrow("account's owner");
  expect((await ok(update(owner, allow(false)))).reason).toContain('PermissionsUnchanged');

  await settle(owner, update(owner, allow(true)));
  expect((await ok(lens.fetchMeDetails(session))).loggedInAs.permissions).toMatchObject(allow(true));
  await settle(label, lens.withdraw(session, { native: '1' }));
  expect(await balance(owner.address)).toBe(parseEther('89'));

  await settle(owner, lens.removeAccountManager(owner.session, { manager }));
  await expect(ok(lens.muteAccount(session, { account: artist.address }))).rejects.toThrow(
    'session has been revoked',
  );
});

describe('namespaces', () => {
  const check = ({ session }, namespace, localName, rulesSubject) =>
    ok(lens.canCreateUsername(session, { namespace, localName, rulesSubject }));
  const create = ({ session }, namespace, localName, rulesSubject) =>
    lens.createUsername(session, { username: { namespace, localName }, rulesSubject });
  const nameIn = async (namespace, { address }) =>
    (
      await graphql(
        devnet,
        `{ account(request: { address: "${address}" }) { username(request: { namespace: "${namespace}" }) { value } } }`,
      )
    ).data.account.username?.value;

  async function namelessUser() {
    const wallet = newWallet(devnet);
    const session = await signIn(devnet, wallet, { onboardingUser: { wallet: wallet.account.address } });
    const { hash } = await settle({ session, wallet }, lens.createAccount(session, { metadataUri }));
    const { address } = await ok(lens.fetchAccount(session, { txHash: hash }));
    return { wallet, address, session: await ok(session.switchAccount({ account: address })) };
  }

  test('lens/ lists its own rules', async () => {
    const { namespace, rules } = await ok(
      lens.fetchNamespace(artist.session, { namespace: addresses.namespace }),
    );
    expect(namespace).toBe('lens');
    expect(rules.required).toMatchObject([
      {
        type: 'USERNAME_LENGTH',
        config: [
          { key: 'minLength', int: 5 },
          { key: 'maxLength', int: 26 },
        ],
      },
      { type: 'USERNAME_SIMPLE_CHARSET' },
      { type: 'USERNAME_RESERVED' },
    ]);
  });

  test('only a builder makes one, and only its admins reserve names', async () => {
    const wallet = newWallet(devnet);
    const builder = {
      wallet,
      session: await signIn(devnet, wallet, { builder: { address: wallet.account.address } }),
    };
    const metadata = namespaceMetadata({ description: 'Ours', collection: { name: 'Label names' } });
    const request = { namespace: 'label', symbol: 'LBL', metadataUri: dataUri(metadata) };
    await expect(ok(lens.createUsernameNamespace(artist.session, request))).rejects.toThrow('builder');
    const { hash } = await settle(builder, lens.createUsernameNamespace(builder.session, request));
    const { address: namespace, ...details } = await ok(
      lens.fetchNamespace(artist.session, { txHash: hash }),
    );
    expect(details).toMatchObject({
      owner: wallet.account.address,
      metadata: { description: 'Ours' },
      collectionMetadata: { name: 'Label names' },
    });

    const reserve = ({ session }, change) => lens.updateReservedUsernames(session, { namespace, ...change });
    expect((await ok(reserve(artist, { toReserve: ['mine'] }))).reason).toContain('NotAdmin');
    await settle(builder, reserve(builder, { toReserve: ['help', 'admin'] }));
    await settle(builder, reserve(builder, { toRelease: ['help'] }));
    expect(
      (await ok(lens.fetchNamespaceReservedUsernames(artist.session, { namespace }))).items,
    ).toMatchObject([{ localName: 'admin' }]);
    expect(reasons(await check(artist, namespace, 'admin'))).toEqual(['USERNAME_RESERVED']);
    expect(reasons(await check(artist, namespace, 'X'.repeat(27)))).toEqual([
      'USERNAME_LENGTH_NOT_WITHIN_RANGE',
      'USERNAME_NOT_A_SIMPLE_CHARSET',
    ]);
  });

  test('a free name comes with the account, and a later one replaces it', async () => {
    const namespace = await createNamespace(devnet.settings, {
      rules: [{ usernameLengthRule: { minLength: 3, maxLength: 8 } }],
    });
    const username = { namespace, localName: 'ana' };
    expect(reasons(await check(artist, namespace, 'an'))).toEqual(['USERNAME_LENGTH_NOT_WITHIN_RANGE']);
    const user = await onboard(devnet, { username });
    const found = async (localName) =>
      (await ok(lens.fetchAccount(artist.session, { username: { namespace, localName } })))?.address;

    expect([
      await found('ana'),
      await nameIn(namespace, user),
      await nameIn(addresses.namespace, user),
    ]).toEqual([user.address, 'stemma/ana', undefined]);
    expect((await settle(user, create(user, namespace, 'ana2'))).kind).toBe('CreateUsernameResponse');
    expect([await found('ana'), await found('ana2')]).toEqual([undefined, user.address]);
    expect((await ok(create(artist, namespace, 'ana'))).__typename).toBe('UsernameTaken');
    const searchBy = { localNameQuery: 'ana', namespaces: [namespace] };
    expect((await ok(lens.fetchAccounts(artist.session, { filter: { searchBy } }))).items).toMatchObject([
      { address: user.address },
    ]);
  });

  test('a priced name is bought by an account that exists, or by its wallet', async () => {
    const recipient = randomAddress();
    const costOverrides = [
      { length: 2, amount: '10' },
      { length: 8, amount: '0' },
    ];
    const namespace = await createNamespace(devnet.settings, {
      rules: [{ usernamePricePerLengthRule: { native: '1', recipient, costOverrides } }],
    });
    const user = await namelessUser();
    const atOnce = await ok(
      lens.createAccountWithUsername(user.session, { metadataUri, username: { namespace, localName: 'dj' } }),
    );
    expect(reasons(atOnce)).toEqual(['USERNAME_PRICE_PER_LENGTH_NOT_ENOUGH_BALANCE']);
    expect(atOnce.reason).toContain('10 GRASS');
    await onboard(devnet, { username: { namespace, localName: 'freebird' } });

    await devnet.fund(user.wallet.account.address);
    expect((await check(user, namespace, 'dj')).__typename).toBe('NamespaceOperationValidationFailed');
    expect((await check(user, namespace, 'dj', 'SIGNER')).__typename).toBe(
      'NamespaceOperationValidationPassed',
    );
    await settle(user, create(user, namespace, 'longer', 'SIGNER'));
    await settle(user, lens.deposit(user.session, { native: '10' }));
    expect((await settle(user, create(user, namespace, 'dj'))).kind).toBe('SponsoredTransactionRequest');

    expect(await nameIn(namespace, user)).toBe('stemma/dj');
    expect(await Promise.all([user.wallet.account.address, user.address, recipient].map(balance))).toEqual([
      parseEther('89'),
      0n,
      parseEther('10.835'),
    ]);
  });

  test('a token gate is passed by the account or by its wallet', async () => {
    const key = generatePrivateKey();
    await devnet.fund(privateKeyToAddress(key));
    const pass = await plainWallet(devnet.settings.rpcUrl, key).deploy('TestNft');
    const token = { standard: 'ERC721', currency: pass.address, value: '1' };
    const namespace = await createNamespace(devnet.settings, {
      rules: [{ tokenGatedRule: { token } }],
      reserved: ['root'],
    });
    const user = await namelessUser();
    await pass.mint(user.wallet.account.address, 1);

    expect(reasons(await ok(create(user, namespace, 'root')))).toEqual([
      'TOKEN_GATED_NOT_A_TOKEN_HOLDER',
      'USERNAME_RESERVED',
    ]);
    expect((await settle(user, create(user, namespace, 'first', 'SIGNER'))).kind).toBe(
      'SponsoredTransactionRequest',
    );
    await pass.mint(user.address, 2);
    expect((await settle(user, create(user, namespace, 'second'))).kind).toBe('CreateUsernameResponse');
  });
});
