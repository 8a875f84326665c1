import { encodeFunctionData } from 'viem';
import { commitRegistryAbi } from '../../../contracts/artifacts.generated';
import { sameAddress } from '../../1-base/network/address';
import type { Network } from '../../1-base/network/types';
import {
  type Claim,
  type Commit,
  encodeCommitData,
  fetchCommits,
} from '../../2-clients/chain/commit-registry';
import type { AccountCall } from '../../2-clients/lens/account-calls';
import type { Actor } from '../../2-clients/lens/actor';
import { requireGasFor, sendAsAccount } from '../../2-clients/lens/send-as-account';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { attemptSlot } from '../../2-clients/wallet/attempt-store';
import { sendOnce } from '../../2-clients/wallet/send-once';
import type { Registration } from '../../3-domain/track/remix-types';
import { fetchEntry, registerCall } from '../remix/registry';

/** As long as the URIs that storage gives, for estimating a commit before its metadata is stored. */
const STAND_IN_URI = `lens://${'f'.repeat(64)}`;

async function findCommit({ network, profile }: Actor, claim: Claim): Promise<Commit | undefined> {
  const commits = await fetchCommits(network, claim.assetCid);
  return commits.find(
    ({ recorder, metadataCid }) =>
      sameAddress(recorder, profile.address) && metadataCid === claim.metadataCid,
  );
}

async function findUnregistered<Wanted extends Pick<Registration, 'artist' | 'ref'>>(
  network: Network,
  registrations: Wanted[],
): Promise<Wanted[]> {
  const entries = await Promise.all(
    registrations.map(({ artist, ref }) => fetchEntry(network, artist, [ref])),
  );
  return registrations.filter((_, index) => !entries[index]);
}

const callsFor = (network: Network, claims: Claim[], registrations: Registration[]): AccountCall[] => [
  ...claims.map((claim) => ({
    target: network.contracts.commitRegistry,
    data: encodeFunctionData({
      abi: commitRegistryAbi,
      functionName: 'commit',
      args: [claim.assetCid, encodeCommitData(claim)],
    }),
  })),
  ...registrations.map((registration) => registerCall(network, registration)),
];

/** Throws if neither the site nor the wallet can pay for committing these tracks. It sends nothing. */
export async function requireGasToCommit(
  actor: Actor,
  tracks: Omit<Registration, 'metadataUri'>[],
): Promise<void> {
  const registrations = (await findUnregistered(actor.network, tracks)).map((track) => ({
    ...track,
    metadataUri: STAND_IN_URI,
  }));
  const claims = registrations.map(({ masterCid, metadataUri }) => ({
    assetCid: masterCid,
    metadataCid: masterCid,
    metadataUri,
  }));
  if (claims.length > 0) await requireGasFor(actor, callsFor(actor.network, claims, registrations));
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
  const unregistered = await findUnregistered(network, registrations);
  const [first] = missing;
  if (!first && unregistered.length === 0) return;

  const slot = attemptSlot(
    actor.store,
    `commit.${profile.address}.${[...missing.map((claim) => claim.metadataCid), ...unregistered.map(({ ref }) => ref)].join()}`,
  );
  await sendOnce(actor, slot, {
    // A ref can be used only once, so repeating a lone registration cannot make a second entry.
    findOnChain: async () => first && (await findCommit(actor, first))?.transaction,
    send: ({ onHash }) => sendAsAccount(actor, callsFor(network, missing, unregistered), { onWait, onHash }),
  });
  slot.write(undefined);
}
