import { enableSignless } from '@lens-protocol/client/actions';
import { erc20Abi, parseEther } from 'viem';
import { parseEip712Transaction, serializeTransaction, signEip712Transaction } from 'viem/zksync';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses } from '../chain/addresses';
import { startTestDevnet, type TestDevnet } from '../testing';
import { randomAddress } from '../testing/chain';
import { newWallet, ok, onboard } from '../testing/lens';

let devnet: TestDevnet;
beforeAll(async () => {
  devnet = await startTestDevnet();
});
afterAll(() => devnet.stop());

async function post(path, body, headers = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const response = await fetch(`${devnet.settings.rpcUrl}${path}`, { method: 'POST', body: text, headers });
  return { status: response.status, body: await response.json() };
}
const rpc = async (method, ...params) => (await post('/', { jsonrpc: '2.0', id: 1, method, params })).body;
const refusalOf = async (raw) => (await rpc('eth_sendRawTransaction', await raw)).error?.message;

describe('JSON-RPC', () => {
  test('answers a batch in order, each request on its own merits', async () => {
    const { body } = await post('/', [
      { id: 'a', method: 'eth_chainId' },
      7,
      { id: 2, method: 'eth_accounts' },
    ]);
    expect(body).toMatchObject([
      { id: 'a', result: '0x90f7' },
      { error: { code: -32600 } },
      { id: 2, result: [] },
    ]);
    expect((await post('/', '{')).body.error.code).toBe(-32700);
  });

  test.each(['anvil_setBalance', 'evm_mine', 'eth_sendTransaction', 'eth_sign'])(
    'has no %s',
    async (method) => {
      expect((await rpc(method)).error.code).toBe(-32601);
    },
  );

  test('is open to browsers, while the node behind it is closed to them and holds no keys', async () => {
    const ask = (url) =>
      fetch(url, {
        method: 'POST',
        headers: { Origin: 'http://localhost:3000', 'Content-Type': 'application/json' },
        body: JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'eth_accounts', params: [] }),
      });
    const node = await ask(`http://127.0.0.1:${devnet.basePort + 9}`);
    expect((await ask(devnet.settings.rpcUrl)).headers.get('access-control-allow-origin')).toBe('*');
    expect(node.headers.get('access-control-allow-origin')).toBeNull();
    expect((await node.json()).result).toEqual([]);
  });
});

describe('the faucet', () => {
  test('has paid by the time it answers, however many ask at once', async () => {
    const wallets = Array.from({ length: 8 }, () => newWallet(devnet));
    await Promise.all(wallets.map(({ account }) => devnet.fund(account.address)));
    for (const wallet of wallets) expect(await wallet.getBalance(wallet.account)).toBe(parseEther('100'));
  });

  test.each([
    ['nonsense', 'not JSON'],
    [{}, 'address: Required'],
    [{ address: '0x12' }, 'address: must be 0x and 40 hex digits'],
    [{ address: addresses.feed }, 'does not accept coins'],
  ])('refuses %j', async (request, message) => {
    expect(await post('/faucet', request)).toEqual({
      status: 400,
      body: { message: expect.stringContaining(message) },
    });
  });
});

test('the QA controls refuse bad input, and pages from elsewhere', async () => {
  expect((await post('/qa/indexer', { holdSeconds: -1 })).status).toBe(400);
  expect(
    (await post('/qa/indexer', { holdSeconds: 0 }, { Origin: 'https://elsewhere.example' })).status,
  ).toBe(403);
});

describe('a self-funded transaction', () => {
  const fees = { gas: 21_000n, maxFeePerGas: 10n, maxPriorityFeePerGas: 10n };
  const sign = ({ account }, fields) =>
    account.signTransaction({ to: randomAddress(), chainId: 37111, nonce: 0, ...fees, ...fields });

  test('costs gas, so a wallet without coins cannot send one at any price', async () => {
    const wallet = newWallet(devnet);
    expect(await refusalOf(sign(wallet))).toMatch(/insufficient funds/i);
    expect(await refusalOf(sign(wallet, { maxFeePerGas: 0n, maxPriorityFeePerGas: 0n }))).toMatch(
      /underpriced/,
    );

    await devnet.fund(wallet.account.address);
    const receipt = await wallet.getTransactionReceipt({
      hash: await wallet.sendTransaction({ to: randomAddress() }),
    });
    expect(receipt).toMatchObject({ status: 'success', l2ToL1Logs: [] });
    expect(await wallet.getBalance(wallet.account)).toBe(parseEther('100') - 21_000n * 10n ** 9n);
  });

  test('needs the right chain and the next nonce, and a refusal leaves no trace', async () => {
    const wallet = newWallet(devnet);
    await devnet.fund(wallet.account.address);
    const head = await wallet.getBlockNumber();
    expect(await refusalOf(sign(wallet, { chainId: 232 }))).toMatch(/invalid chain id/);
    expect(await refusalOf(sign(wallet, { nonce: 1 }))).toMatch(/nonce too high/);
    expect(await refusalOf(sign(wallet, { gas: 20_000n }))).toMatch(/gas too low/);
    expect(await refusalOf(sign(wallet, { gas: 900_000_000n }))).toMatch(/gas/);
    expect(await refusalOf('0x02ff')).toMatch(/failed to decode/);
    expect(await wallet.getBlockNumber()).toBe(head);

    const raw = await sign(wallet);
    expect(await refusalOf(raw)).toBeUndefined();
    expect(await refusalOf(raw)).toMatch(/nonce too low/);
  });

  test('is never acknowledged without being mined', async () => {
    const wallet = newWallet(devnet);
    await devnet.fund(wallet.account.address);
    // Too little gas for the data: Anvil's pool lets this in, and its miner then drops it.
    expect(await refusalOf(sign(wallet, { data: `0x${'ff'.repeat(1000)}` }))).toMatch(/gas/);
    expect(await refusalOf(sign(wallet))).toBeUndefined();
  });
});

describe('a sponsored transaction', () => {
  async function offer() {
    const user = await onboard(devnet, { enableSignless: false });
    const { raw } = await ok(enableSignless(user.session));
    const { to, data, nonce, gasLimit, customData } = raw;
    const transaction = {
      to,
      data,
      nonce,
      gas: BigInt(gasLimit),
      maxFeePerGas: 1n,
      ...customData.paymasterParams,
    };
    const sign = (changes, wallet = user.wallet) =>
      signEip712Transaction(wallet, { ...transaction, from: wallet.account.address, ...changes });
    return { ...user, sign };
  }

  test('runs once, as its signer, who needs no coins', async () => {
    const { wallet, sign } = await offer();
    const raw = await sign();
    const receipt = await wallet.getTransactionReceipt({
      hash: (await rpc('eth_sendRawTransaction', raw)).result,
    });

    expect(receipt).toMatchObject({ status: 'success', from: wallet.account.address.toLowerCase() });
    expect(await wallet.getBalance(wallet.account)).toBe(0n);
    expect(await refusalOf(raw)).toMatch(/nonce too low/);
  });

  test('must be the one that was offered, signed by the wallet it was offered to', async () => {
    const { wallet, sign } = await offer();
    for (const change of [
      { data: '0x' },
      { to: randomAddress() },
      { value: 1n },
      { nonce: 1 },
      { paymasterInput: '0x00' },
    ]) {
      expect(await refusalOf(sign(change))).toMatch(/no open offer/);
    }
    const { v, r, s, ...others } = parseEip712Transaction(await sign({}, newWallet(devnet)));
    expect(await refusalOf(serializeTransaction({ ...others, from: wallet.account.address }))).toMatch(
      /invalid signature/,
    );
    expect(await refusalOf('0x71c0')).toMatch(/failed to decode/);
  });

  test('is refused if the allowance ran out after the offer', async () => {
    const { address, sign } = await offer();
    await devnet.setSponsorship(address, 0);
    expect(await refusalOf(sign())).toMatch(/allowance is used up/);
  });
});

test.for([addresses.multicall, addresses.usualMulticall])(
  'Multicall3 answers at %s',
  async (multicallAddress) => {
    const wallet = newWallet(devnet);
    const symbolOf = (address) => ({ address, abi: erc20Abi, functionName: 'symbol' });
    const contracts = [symbolOf(addresses.wrappedCoin), symbolOf(addresses.feed)];
    expect(await wallet.multicall({ contracts, multicallAddress })).toMatchObject([
      { result: 'WGRASS' },
      { status: 'failure' },
    ]);
    expect(wallet.chain.contracts.multicall3.address).toBe(addresses.multicall);
  },
);
