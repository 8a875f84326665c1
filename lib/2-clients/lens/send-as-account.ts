import { sendTransaction } from '@wagmi/core';
import { getAddress, type Hex, type TransactionReceipt } from 'viem';
import { sendEip712Transaction } from 'viem/zksync';
import type { Address, Hash } from '../../1-base/network/types';
import { chainReader } from '../chain/client';
import { revertedError, withChainErrors } from '../chain/errors';
import { inNonceQueue } from '../wallet/nonce-queue';
import { confirm } from '../wallet/send-once';
import { ensureChain, requireFunds, signerClient, type Wallet, walletAddress } from '../wallet/signer';
import { type AccountCall, encodeAccountCalls } from './account-calls';
import type { Actor } from './actor';
import type { Approval } from './sponsor-schemas';
import { requestSponsorship } from './sponsorship';
import type { WriteOptions } from './transaction';

// Transactions that Lens's API has no operation for.

type Transaction = { to?: Address; data: Hex; value: bigint };
type SendOptions = WriteOptions & { onHash?: (hash: Hash) => void };

/** `whyUnsponsored` goes into the error for a wallet that is short. */
async function requireOwnGas(
  wallet: Wallet,
  transaction: Transaction,
  whyUnsponsored?: string,
): Promise<void> {
  const { value } = transaction;
  const reader = chainReader(wallet.network);
  // Some nodes refuse to estimate for an empty wallet.
  await requireFunds(wallet, { gas: 1n, value }, whyUnsponsored);
  const [gas, price] = await withChainErrors(
    Promise.all([
      reader.estimateGas({ ...transaction, account: walletAddress(wallet) }),
      reader.getGasPrice(),
    ]),
  );
  await requireFunds(wallet, { gas: gas * price, value }, whyUnsponsored);
}

/** Settles who pays the gas: the site, whose approval this returns, or else the wallet. Throws if neither can. */
async function arrangeGas(
  actor: Actor,
  transaction: Transaction,
  dryRun?: boolean,
): Promise<Approval | undefined> {
  if (transaction.value > 0n) await requireFunds(actor, { gas: 0n, value: transaction.value });
  const { sponsored, approval, reason } = await requestSponsorship(actor, { ...transaction, dryRun });
  if (!sponsored) await requireOwnGas(actor, transaction, reason);
  return approval;
}

async function sendSponsored(wallet: Wallet, transaction: Transaction, approval: Approval): Promise<Hash> {
  // wagmi would hand the transaction to the wallet, and most wallets do not know type 0x71.
  return sendEip712Transaction(await signerClient(wallet), {
    ...transaction,
    ...approval,
    gas: BigInt(approval.gas),
    maxFeePerGas: BigInt(approval.maxFeePerGas),
    maxPriorityFeePerGas: BigInt(approval.maxPriorityFeePerGas),
  } as never);
}

function send(
  wallet: Wallet,
  transaction: Transaction,
  findPayer: () => Promise<Approval | undefined>,
  { onWait, onHash }: SendOptions = {},
): Promise<TransactionReceipt> {
  const { network, wagmi } = wallet;
  return inNonceQueue(wallet, async () => {
    const approval = await findPayer();
    onWait?.('wallet');
    await ensureChain(wallet);
    const hash = await withChainErrors(
      approval
        ? sendSponsored(wallet, transaction, approval)
        : sendTransaction(wagmi, { ...transaction, chainId: network.chainId } as never),
    );
    onHash?.(hash);
    onWait?.('chain');
    return confirm(network, hash);
  });
}

const toAccount = ({ profile }: Actor, calls: AccountCall[], value = 0n): Transaction => ({
  to: profile.address,
  data: encodeAccountCalls(calls),
  value,
});

/**
 * Has the Lens account make `calls` in one transaction, and waits for it. The site pays the gas if it will,
 * and otherwise the wallet. `value` is what the wallet sends along.
 */
export async function sendAsAccount(
  actor: Actor,
  calls: AccountCall[],
  { value, ...options }: SendOptions & { value?: bigint } = {},
): Promise<Hash> {
  const transaction = toAccount(actor, calls, value);
  return (await send(actor, transaction, () => arrangeGas(actor, transaction), options)).transactionHash;
}

/** Throws what `sendAsAccount` would if nobody can pay for these calls. It sends nothing. */
export async function requireGasFor(actor: Actor, calls: AccountCall[]): Promise<void> {
  await arrangeGas(actor, toAccount(actor, calls), true);
}

/** Sends a transaction at the wallet's own cost, and waits for it. */
export function sendFromWallet(
  wallet: Wallet,
  call: Omit<Transaction, 'value'> & { value?: bigint },
): Promise<TransactionReceipt> {
  const transaction = { value: 0n, ...call };
  return send(wallet, transaction, () => requireOwnGas(wallet, transaction).then(() => undefined));
}

export async function deployContract(wallet: Wallet, data: Hex): Promise<Address> {
  const { contractAddress } = await sendFromWallet(wallet, { data });
  if (!contractAddress) throw revertedError();
  return getAddress(contractAddress);
}
