import { parseAbi, toHex } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { throughAccount } from '../api/writes/submit';
import { addresses } from '../chain/addresses';
import { createPostCall } from '../chain/post-calls';
import { call, randomAddress, startTestChain, type TestChain } from '../testing/chain';
import { Account, Feed, Namespace, WrappedCoin } from './artifacts.generated';

const NOTHING = {
  canExecuteTransactions: false,
  canTransferTokens: false,
  canTransferNative: false,
  canSetMetadataURI: false,
};

let chain: TestChain;
beforeAll(async () => {
  chain = await startTestChain();
});
afterAll(() => chain.stop());

async function managedAccount(permissions) {
  const account = await chain.newAccount();
  const manager = await chain.newWallet();
  await chain.fund(account.address, 100n);
  const args = [manager.address, { ...NOTHING, ...permissions }];
  await chain.send(account.owner, call(account.address, Account, 'addAccountManager', args));
  const asManager = (calls, value) =>
    chain.send(manager, { ...throughAccount(account.address, calls), value });
  return { ...account, manager, asManager };
}

describe('an account', () => {
  test('acts for its owner and for nobody else', async () => {
    const { owner, address } = await managedAccount({ canSetMetadataURI: true });
    const payee = randomAddress();
    const pay = call(address, Account, 'executeTransaction', [payee, 7n, '0x']);

    await expect(chain.send(await chain.newWallet(), pay)).rejects.toThrow('NotAllowedToExecute');
    await chain.send(owner, pay);
    expect([await chain.balance(payee), await chain.balance(address)]).toEqual([7n, 93n]);
  });

  test("lets a manager spend its own coins but not the account's, even across a batch", async () => {
    const { address, asManager } = await managedAccount({ canExecuteTransactions: true });
    const pay = { to: randomAddress(), value: 5n };

    await expect(asManager([pay])).rejects.toThrow('NotAllowedToTransferNative');
    await expect(asManager([pay, pay], 5n)).rejects.toThrow('NotAllowedToTransferNative');
    await asManager([pay], 5n);
    expect(await chain.balance(address)).toBe(100n);
  });

  test('lets a manager approve what it has just wrapped of its own coins, and no more', async () => {
    const { asManager } = await managedAccount({ canExecuteTransactions: true });
    const wrap = { to: addresses.wrappedCoin, value: 5n };
    const approve = (amount) =>
      call(addresses.wrappedCoin, WrappedCoin, 'approve', [addresses.collectAction, amount]);

    await expect(asManager([wrap, approve(3n), approve(3n)], 5n)).rejects.toThrow(
      'NotAllowedToTransferTokens',
    );
    await asManager([wrap, approve(5n), approve(0n)], 5n);
  });

  test('holds a manager to each permission', async () => {
    const { address, manager, asManager } = await managedAccount({ canExecuteTransactions: true });
    const token = (signature, ...args) =>
      call(
        addresses.wrappedCoin,
        { abi: parseAbi([`function ${signature}`]) },
        signature.split('(')[0],
        args,
      );
    const setMetadata = call(address, Account, 'setMetadataURI', ['lens://other']);
    const promote = call(address, Account, 'addAccountManager', [randomAddress(), NOTHING]);

    for (const move of [
      token('approve(address,uint256)', manager.address, 1n),
      token('increaseAllowance(address,uint256)', manager.address, 1n),
      token('transfer(address,uint256)', manager.address, 1n),
      token('transferFrom(address,address,uint256)', address, manager.address, 1n),
      token('withdraw(uint256)', 1n),
    ]) {
      await expect(asManager([move])).rejects.toThrow('NotAllowedToTransferTokens');
    }
    await expect(chain.send(manager, setMetadata)).rejects.toThrow('NotAllowedToSetMetadata');
    await expect(asManager([setMetadata])).rejects.toThrow('NotAllowedToSetMetadata');
    await expect(chain.send(manager, promote)).rejects.toThrow('OwnableUnauthorizedAccount');
    await expect(asManager([promote])).rejects.toThrow('OwnableUnauthorizedAccount');
  });

  test.each([
    [{ canExecuteTransactions: true, canTransferNative: true }, 'TransferPermissionsMustMatch'],
    [{ canSetMetadataURI: true, canTransferNative: true, canTransferTokens: true }, 'PermissionsAreUseless'],
    [{}, 'PermissionsAreUseless'],
  ])('refuses the permissions %j', (permissions, error) =>
    expect(managedAccount(permissions)).rejects.toThrow(error),
  );

  test('forgets a removed manager', async () => {
    const { owner, address, manager, asManager } = await managedAccount({ canExecuteTransactions: true });
    await chain.send(owner, call(address, Account, 'removeAccountManager', [manager.address]));
    await expect(asManager([])).rejects.toThrow('NotAllowedToExecute');
  });

  test('cannot be initialised again', async () => {
    const { owner, address } = await chain.newAccount();
    const again = call(address, Account, 'initialize', [randomAddress(), [], '']);
    await expect(chain.send(owner, again)).rejects.toThrow('NotFactory');
  });
});

describe('a username', () => {
  test.each(['abcd', 'a'.repeat(27), '-leading', 'Capital', 'two words', 'émilie'])('cannot be %s', (name) =>
    expect(chain.newAccount(name)).rejects.toThrow('InvalidUsername'),
  );

  test.each(['0a-_z', 'b'.repeat(26)])('can be %s, once', async (name) => {
    const { address } = await chain.newAccount(name);
    expect(await chain.read(addresses.namespace, Namespace, 'accountOf', [name])).toBe(address);
    await expect(chain.newAccount(name)).rejects.toThrow('UsernameTaken');
  });
});

test('a post is changed only by its author, and never after deletion', async () => {
  const [author, stranger] = [await chain.newAccount(), await chain.newAccount()];
  const create = createPostCall(author.address, toHex(1, { size: 32 }), addresses.app, 'lens://first');
  const edit = call(addresses.feed, Feed, 'editPost', [create.postId, 'lens://second']);
  const remove = call(addresses.feed, Feed, 'deletePost', [create.postId]);
  await author.execute(create);

  await expect(stranger.execute(edit)).rejects.toThrow('NotPostAuthor');
  await expect(stranger.execute(remove)).rejects.toThrow('NotPostAuthor');
  await author.execute(edit, remove);
  await expect(author.execute(edit)).rejects.toThrow('PostNotFound');
  await expect(author.execute(create)).rejects.toThrow('PostAlreadyExists');
});
