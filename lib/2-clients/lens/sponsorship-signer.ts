import { evmAddress } from '@lens-protocol/client';
import { SponsorshipApprovalSigner } from '@lens-protocol/client/viem';
import { createWalletClient, custom, type Hex } from 'viem';
import { privateKeyToAccount } from 'viem/accounts';
import { prepareTransactionRequest } from 'viem/actions';
import type { Address, Network } from '../../1-base/network/types';
import { chainOf, chainReader } from '../chain/client';
import type { Approval } from './sponsor-schemas';

const VALID_SECONDS = 300n;
/** Gas on top of the estimate, for a state that changes before the transaction is mined. */
const SPARE_GAS_PERCENT = 25n;

/** Estimates a transaction with the sponsorship as its paymaster, and signs the approval that it will ask for. */
export async function signApproval(
  network: Network,
  { sponsorship, key }: { sponsorship: Address; key: Hex },
  { from, ...call }: { from: Address; to: Address; data: Hex; value: bigint },
): Promise<Approval> {
  const reader = chainReader(network);
  const client = createWalletClient({
    account: privateKeyToAccount(key),
    chain: chainOf(network),
    transport: custom(reader, { retryCount: 0 }),
  });
  const signer = {
    ...client,
    async prepareTransactionRequest(parameters: Parameters<typeof client.prepareTransactionRequest>[0]) {
      const request = await prepareTransactionRequest(client, parameters);
      return { ...request, gas: request.gas + (request.gas * SPARE_GAS_PERCENT) / 100n };
    },
  };
  // The SDK counts from the newest block, which on a quiet chain can be older than an approval lasts.
  const idleSeconds = BigInt(Math.floor(Date.now() / 1000)) - (await reader.getBlock()).timestamp;
  const approved = await new SponsorshipApprovalSigner({
    signer: signer as never,
    sponsorship: evmAddress(sponsorship),
    validity: VALID_SECONDS + (idleSeconds > 0n ? idleSeconds : 0n),
  }).approveSponsorship({ account: from, ...call });
  return {
    nonce: approved.nonce ?? 0,
    gas: String(approved.gas),
    maxFeePerGas: String(approved.maxFeePerGas),
    maxPriorityFeePerGas: String(approved.maxPriorityFeePerGas ?? 0n),
    paymaster: sponsorship,
    paymasterInput: approved.paymasterInput ?? '0x',
  };
}
