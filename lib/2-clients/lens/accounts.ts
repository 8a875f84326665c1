import {
  evmAddress,
  type FragmentOf,
  graphql,
  postId,
  txHash,
  WhoExecutedActionOnPostOrderBy,
} from '@lens-protocol/client';
import { isAddress } from 'viem';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { playableUrl } from '../../1-base/network/uri';
import { bounded, shortAddress } from '../../1-base/text/format';
import { queryLens } from './client';
import { mediaUrl } from './media-url';
import { PROFILE_LIMITS, type Profile } from './profile';
import { readLinks } from './profile-links';
import { normaliseUsername } from './username';

export const ProfileFields = graphql(`
  fragment StemmaProfile on Account {
    address
    username(request: { namespace: $namespace }) { localName }
    globalUsername: username { localName }
    metadata { name picture originalPicture: picture(request: { useOriginal: true }) }
  }
`);

export function toProfile(network: Network, account: FragmentOf<typeof ProfileFields>): Profile {
  // Under an operator's namespace a name from `lens` keeps its prefix, as the bare name may be someone else's.
  const global = account.globalUsername && `lens/${account.globalUsername.localName}`;
  const username = account.username?.localName ?? global;
  return {
    address: account.address,
    username,
    name: bounded(account.metadata?.name, PROFILE_LIMITS.name) || username || shortAddress(account.address),
    pictureUrl: mediaUrl(
      network,
      account.metadata?.originalPicture,
      account.metadata?.picture,
      network.storage === 'ipfs',
    ),
  };
}

const AccountQuery = graphql(
  `query StemmaAccount($request: AccountRequest!) {
    value: account(request: $request) { ...StemmaProfile metadata { bio coverPicture attributes { key value } } }
  }`,
  [ProfileFields],
);

export type ProfileWithBio = Profile & { bio: string; bannerUrl: string | null; links: string[] };

async function fetchOne(
  network: Network,
  request:
    | { address: ReturnType<typeof evmAddress> }
    | { username: { localName: string; namespace?: ReturnType<typeof evmAddress> } }
    | { txHash: ReturnType<typeof txHash> },
): Promise<ProfileWithBio | null> {
  const account = await queryLens(network, AccountQuery, { request });
  return (
    account && {
      ...toProfile(network, account),
      bio: bounded(account.metadata?.bio, PROFILE_LIMITS.bio),
      bannerUrl: playableUrl(network, account.metadata?.coverPicture),
      links: readLinks(account.metadata?.attributes ?? []),
    }
  );
}

/** A profile by address, or by username however it is typed. */
export async function fetchProfile(network: Network, nameOrAddress: string): Promise<ProfileWithBio | null> {
  if (isAddress(nameOrAddress, { strict: false }))
    return fetchOne(network, { address: evmAddress(nameOrAddress) });
  const localName = normaliseUsername(nameOrAddress);
  if (!/^[^\s/\0]{1,255}$/.test(localName)) return null;
  const namespace = /^\s*@?lens\//i.test(nameOrAddress) ? undefined : evmAddress(network.lensNamespace);
  return fetchOne(network, { username: { localName, namespace } });
}

/** The profile of the account that a transaction created. */
export const fetchProfileCreatedIn = (network: Network, hash: Hash): Promise<Profile | null> =>
  fetchOne(network, { txHash: txHash(hash) });

const BulkQuery = graphql(
  `query StemmaAccounts($request: AccountsBulkRequest!) { value: accountsBulk(request: $request) { ...StemmaProfile } }`,
  [ProfileFields],
);

/** Reads profiles, and gives a lookup by address. One that is no Lens account gives undefined. */
export async function fetchProfiles(
  network: Network,
  addresses: Address[],
): Promise<(address: Address) => Profile | undefined> {
  const request = { addresses: [...new Set(addresses)].slice(0, 50).map(evmAddress) };
  const accounts = addresses.length > 0 ? await queryLens(network, BulkQuery, { request }) : [];
  const profiles = new Map(
    accounts.map((account) => [account.address.toLowerCase(), toProfile(network, account)]),
  );
  return (address) => profiles.get(address.toLowerCase());
}

const AvailableQuery = graphql(
  `query StemmaAvailableAccounts($request: AccountsAvailableRequest!) {
    value: accountsAvailable(request: $request) {
      items {
        __typename
        ... on AccountOwned { account { ...StemmaProfile } }
        ... on AccountManaged { account { ...StemmaProfile } }
      }
    }
  }`,
  [ProfileFields],
);

/** An account that a wallet can sign in to. */
export type AvailableAccount = { profile: Profile; role: 'owner' | 'manager' };

/** The accounts that a wallet owns or manages. */
export async function fetchAvailableAccounts(network: Network, wallet: Address): Promise<AvailableAccount[]> {
  const request = { managedBy: evmAddress(wallet), includeOwned: true };
  const { items } = await queryLens(network, AvailableQuery, { request });
  return items.map((item) => ({
    profile: toProfile(network, item.account),
    role: item.__typename === 'AccountOwned' ? 'owner' : 'manager',
  }));
}

const CollectorsQuery = graphql(
  `query StemmaCollectors($request: WhoExecutedActionOnPostRequest!) {
    value: whoExecutedActionOnPost(request: $request) { items { account { ...StemmaProfile } } }
  }`,
  [ProfileFields],
);

/** The latest fifty accounts that collected a post. */
export async function fetchCollectors(network: Network, id: string): Promise<Profile[]> {
  const { items } = await queryLens(network, CollectorsQuery, {
    request: {
      post: postId(id),
      filter: { anyOf: [{ simpleCollect: true }] },
      orderBy: WhoExecutedActionOnPostOrderBy.LastActioned,
    },
  });
  return items.map(({ account }) => toProfile(network, account));
}
