import { writeContract } from '@wagmi/core';
import { encodeFunctionData, parseAbi } from 'viem';
import { attemptSlot } from '../chain/attempt-store';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import { sendOnce } from '../chain/send-once';
import type { Actor } from '../lens/actor';
import { sameAddress } from '../lens/profile';
import type { WriteOptions } from '../lens/transaction';
import { fetchEntry, registerCall } from '../remix/registry';
import type { Registration } from '../remix/types';
import { ensureChain, requireFunds, walletAddress } from '../wallet/signer';
import { type Claim, type Commit, encodeCommitData, fetchCommits, registryAbi } from './registry';

const accountAbi = parseAbi([
  'function executeTransactions((address target, uint256 value, bytes data)[] transactions) payable',
]);

async function findCommit({ network, profile }: Actor, claim: Claim): Promise<Commit | undefined> {
  const commits = await fetchCommits(network, claim.assetCid);
  return commits.find(
    ({ recorder, metadataCid }) =>
      sameAddress(recorder, profile.address) && metadataCid === claim.metadataCid,
  );
}

/**
 * Commits every claim and makes every registration that is not on chain yet, in one wallet confirmation.
 * The calls go through the Lens account, which makes it the recorder.
 */
export async function commitClaims(
  actor: Actor,
  claims: Claim[],
  { onWait, registrations = [] }: WriteOptions & { registrations?: Registration[] } = {},
): Promise<void> {
  const { network, profile } = actor;
  const found = await Promise.all(claims.map((claim) => findCommit(actor, claim)));
  const missing = claims.filter((_, index) => !found[index]);
  const entries = await Promise.all(
    registrations.map(({ artist, ref }) => fetchEntry(network, artist, [ref])),
  );
  const unregistered = registrations.filter((_, index) => !entries[index]);
  const [first] = missing;
  if (!first && unregistered.length === 0) return;

  const commits = missing.map((claim) => ({
    target: network.contracts.commitRegistry,
    value: 0n,
    data: encodeFunctionData({
      abi: registryAbi,
      functionName: 'commit',
      args: [claim.assetCid, encodeCommitData(claim)],
    }),
  }));
  const call = {
    address: profile.address,
    abi: accountAbi,
    functionName: 'executeTransactions',
    args: [[...commits, ...unregistered.map((registration) => registerCall(network, registration))]],
    account: walletAddress(actor),
  } as const;

  const slot = attemptSlot(
    actor.store,
    `commit.${profile.address}.${[...missing.map((claim) => claim.metadataCid), ...unregistered.map(({ ref }) => ref)].join()}`,
  );
  await sendOnce(network, slot, {
    // A ref can be used only once, so repeating a lone registration cannot make a second entry.
    findOnChain: async () => first && (await findCommit(actor, first))?.transaction,
    async send(onHash) {
      const reader = chainReader(network);
      // Some nodes refuse to estimate for an empty wallet.
      await requireFunds(actor, { gas: 0n, value: 0n });
      const [gas, price] = await onChain(
        Promise.all([reader.estimateContractGas(call), reader.getGasPrice()]),
      );
      await requireFunds(actor, { gas: gas * price, value: 0n });
      onWait?.('wallet');
      await ensureChain(actor);
      const hash = await onChain(writeContract(actor.wagmi, { ...call, chainId: network.chainId }));
      onHash(hash);
      onWait?.('chain');
      return hash;
    },
  });
  slot.write(undefined);
}
