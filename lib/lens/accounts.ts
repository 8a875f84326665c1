import {
  evmAddress,
  type FragmentOf,
  graphql,
  postId,
  txHash,
  WhoExecutedActionOnPostOrderBy,
} from '@lens-protocol/client';
import { isAddress } from 'viem';
import type { Address, Hash, Network } from '../network/types';
import { playableUrl } from '../storage/uri';
import { bounded, shortAddress } from '../text/format';
import { queryLens } from './client';
import type { Profile } from './profile';
import { normaliseUsername } from './username';

export const ProfileFields = graphql(`
  fragment StemmaProfile on Account {
    address
    username { localName }
    metadata { name picture }
  }
`);

export function toProfile(network: Network, account: FragmentOf<typeof ProfileFields>): Profile {
  const username = account.username?.localName ?? null;
  return {
    address: account.address,
    username,
    name: bounded(account.metadata?.name, 100) || username || shortAddress(account.address),
    pictureUrl: playableUrl(network, account.metadata?.picture),
  };
}

const AccountQuery = graphql(
  `query StemmaAccount($request: AccountRequest!) {
    value: account(request: $request) { ...StemmaProfile metadata { bio } }
  }`,
  [ProfileFields],
);

export type ProfileWithBio = Profile & { bio: string };

async function fetchOne(
  network: Network,
  request:
    | { address: ReturnType<typeof evmAddress> }
    | { username: { localName: string } }
    | { txHash: ReturnType<typeof txHash> },
): Promise<ProfileWithBio | null> {
  const account = await queryLens(network, AccountQuery, { request });
  return account && { ...toProfile(network, account), bio: bounded(account.metadata?.bio, 1000) };
}

/** By address, or by username however it is typed. */
export async function fetchProfile(network: Network, nameOrAddress: string): Promise<ProfileWithBio | null> {
  if (isAddress(nameOrAddress, { strict: false }))
    return fetchOne(network, { address: evmAddress(nameOrAddress) });
  const localName = normaliseUsername(nameOrAddress);
  return /^[a-z0-9_-]{1,64}$/.test(localName) ? fetchOne(network, { username: { localName } }) : null;
}

export const fetchProfileCreatedIn = (network: Network, hash: Hash): Promise<Profile | null> =>
  fetchOne(network, { txHash: txHash(hash) });

const BulkQuery = graphql(
  `query StemmaAccounts($request: AccountsBulkRequest!) { value: accountsBulk(request: $request) { ...StemmaProfile } }`,
  [ProfileFields],
);

/** A lookup by address. One that is no Lens account gives undefined. */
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

export type AvailableAccount = { profile: Profile; role: 'owner' | 'manager' };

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

/** The latest fifty. */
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
