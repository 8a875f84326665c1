import { encodeFunctionData, getAddress, type Hex, parseAbi } from 'viem';
import type { Actor } from '../lens/actor';
import type { WriteOptions } from '../lens/transaction';
import type { Address, Hash } from '../network/types';
import { ensureChain, requireFunds, signerClient, type Wallet } from '../wallet/signer';
import { chainReader } from './client';
import { onChain, revertedError } from './errors';
import { confirm } from './send-once';

const accountAbi = parseAbi([
  'function executeTransaction(address target, uint256 value, bytes data) payable',
]);

/** For what Lens's API has no operation for. The wallet pays the gas. */
async function sendPlain(
  wallet: Wallet,
  request: { to?: Address; data: Hex },
  { onWait }: WriteOptions = {},
): Promise<Hash> {
  await requireFunds(wallet, { gas: 0n, value: 0n });
  onWait?.('wallet');
  await ensureChain(wallet);
  const client = await signerClient(wallet);
  const hash = await onChain(
    client.sendTransaction({ ...request, account: client.account ?? null, chain: client.chain }),
  );
  onWait?.('chain');
  await confirm(wallet.network, hash);
  return hash;
}

/** Has the Lens account make a call that is safe to repeat. */
export async function sendAsAccount(
  actor: Actor,
  { target, data }: { target: Address; data: Hex },
  options?: WriteOptions,
): Promise<void> {
  const call = encodeFunctionData({ abi: accountAbi, args: [target, 0n, data] });
  await sendPlain(actor, { to: actor.profile.address, data: call }, options);
}

export async function deployContract(wallet: Wallet, data: Hex): Promise<Address> {
  const hash = await sendPlain(wallet, { data });
  const { contractAddress } = await onChain(chainReader(wallet.network).getTransactionReceipt({ hash }));
  if (!contractAddress) throw revertedError();
  return getAddress(contractAddress);
}
