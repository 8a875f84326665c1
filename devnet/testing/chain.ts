import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeFunctionData, getAddress, parseEther, parseEventLogs, toHex } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { LOOPBACK } from '../../lib/2-clients/system/ports';
import { throughAccount } from '../api/writes/submit';
import { addresses, CHAIN_ID } from '../chain/addresses';
import { installContracts } from '../chain/install';
import { Ledger } from '../chain/ledger';
import { sendFrom } from '../chain/transactions';
import { AccountFactory } from '../contracts/artifacts.generated';
import { reservePorts } from './devnet';

export const randomAddress = () => getAddress(toHex(randomBytes(20)));

export const call = (to, { abi }, functionName, args = []) => ({
  to,
  data: encodeFunctionData({ abi, functionName, args }),
});

/** The chain and its contracts alone, for contract tests. A call that would revert throws its error. */
export async function startTestChain() {
  const folder = await mkdtemp(join(tmpdir(), 'stemma-chain-'));
  const { basePort, release } = await reservePorts();
  const ledger = await Ledger.open(folder, basePort + 9);
  const bank = privateKeyToAccount(generatePrivateKey());
  await installContracts(ledger, [bank.address]);

  const send = async (wallet, what) =>
    ledger.client.getTransactionReceipt({ hash: await sendFrom(ledger, wallet, what) });
  const fund = (to, value = parseEther('1000')) => send(bank, { to, value });

  async function newWallet() {
    const wallet = privateKeyToAccount(generatePrivateKey());
    await fund(wallet.address);
    return wallet;
  }

  async function newAccount(localName = `user${randomBytes(6).toString('hex')}`) {
    const owner = await newWallet();
    const args = [owner.address, [], 'lens://profile', addresses.namespace, localName];
    const { logs } = await send(
      owner,
      call(addresses.accountFactory, AccountFactory, 'createAccountWithUsername', args),
    );
    const address = parseEventLogs({ abi: AccountFactory.abi, logs })[0].args.account;
    return { owner, address, execute: (...calls) => send(owner, throughAccount(address, calls)) };
  }

  return {
    client: ledger.client,
    rpc: ledger.rpc,
    /** Enough of a network for the doorways in lib/ that read the chain. */
    network: { chainId: CHAIN_ID, rpcUrl: `http://${LOOPBACK}:${basePort + 9}`, contracts: addresses },
    send,
    fund,
    newWallet,
    newAccount,
    balance: (address) => ledger.client.getBalance({ address }),
    read: (address, { abi }, functionName, args = []) =>
      ledger.client.readContract({ address, abi, functionName, args }),
    /** Simulates a call in a block with the given time. */
    simulateAt: (time, account, what) =>
      ledger.rpc('eth_call', [
        { from: account, to: what.to, data: what.data },
        'latest',
        {},
        { time: toHex(time) },
      ]),
    async stop() {
      await ledger.close();
      release();
      await rm(folder, { recursive: true });
    },
  };
}

export type TestChain = Awaited<ReturnType<typeof startTestChain>>;
export type TestAccount = Awaited<ReturnType<TestChain['newAccount']>>;
