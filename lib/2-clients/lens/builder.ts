import {
  evmAddress,
  graphql,
  type OperationResult,
  type ResultAsync,
  SponsorshipRateLimitWindow,
  txHash,
  uri,
  url,
} from '@lens-protocol/client';
import * as actions from '@lens-protocol/client/actions';
import type { LocalAccount } from 'viem';
import type { Address, Hash, Network } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import type { Session } from './actor';
import { createLens, queryLens, type SessionClient, unwrap } from './client';
import { submitIdempotent } from './submit-idempotent';
import { awaitIndexed, submit } from './transaction';

// What a builder does on Lens: making and configuring an app and its sponsorship.

/** The key of a Lens builder, the role that manages apps, sponsorships and webhooks. */
export type BuilderKey = Pick<LocalAccount, 'address' | 'signMessage'>;

/** Runs `work` signed in as a builder, and signs out. */
export async function asBuilder<T>(
  network: Network,
  origin: string,
  signer: BuilderKey,
  work: (lens: SessionClient) => Promise<T>,
): Promise<T> {
  const lens = await unwrap(
    createLens(network, { origin }).login({
      builder: { address: evmAddress(signer.address) },
      signMessage: (message) => signer.signMessage({ message }),
    }),
  );
  try {
    return await work(lens);
  } finally {
    await unwrap(lens.logout()).catch(() => {});
  }
}

const AppFields = graphql(`fragment StemmaApp on App {
  address owner sponsorshipAddress verificationEnabled hasAuthorizationEndpoint metadata { url }
}`);
const SponsorshipFields = graphql(`fragment StemmaSponsorship on Sponsorship {
  address owner isPaused allowsLensAccess metadata { name }
}`);

const AppQuery = graphql(
  'query StemmaApp($request: AppRequest!) { value: app(request: $request) { ...StemmaApp } }',
  [AppFields],
);
const AppsQuery = graphql(
  'query StemmaApps($request: AppsRequest!) { value: apps(request: $request) { items { ...StemmaApp } } }',
  [AppFields],
);
const AppSignersQuery = graphql(
  'query StemmaAppSigners($request: AppSignersRequest!) { value: appSigners(request: $request) { items { signer } } }',
);
const SponsorshipQuery = graphql(
  'query StemmaSponsorship($request: SponsorshipRequest!) { value: sponsorship(request: $request) { ...StemmaSponsorship } }',
  [SponsorshipFields],
);
const SponsorshipsQuery = graphql(
  'query StemmaSponsorships($request: SponsorshipsRequest!) { value: sponsorships(request: $request) { items { ...StemmaSponsorship } } }',
  [SponsorshipFields],
);
const SponsorshipSignersQuery = graphql(
  'query StemmaSponsorshipSigners($request: SponsorshipSignersRequest!) { value: sponsorshipSigners(request: $request) { items { address } } }',
);

export type LensApp = {
  address: Address;
  owner: Address;
  sponsorshipAddress: Address | null;
  verificationEnabled: boolean;
  hasAuthorizationEndpoint: boolean;
  metadata: { url: string } | null;
};

export type Sponsorship = {
  address: Address;
  owner: Address;
  isPaused: boolean;
  allowsLensAccess: boolean;
  metadata: { name: string } | null;
};

/** Transactions in a day that Lens's API may charge to a sponsorship. */
export type DailyLimits = { user: number; global: number };

const managedBy = (owner: Address) => ({
  filter: { managedBy: { address: evmAddress(owner), includeOwners: true } },
});

export const fetchApp = (network: Network, app: Address): Promise<LensApp | null> =>
  queryLens(network, AppQuery, { request: { app: evmAddress(app) } });

export const fetchSponsorship = (network: Network, address: Address): Promise<Sponsorship | null> =>
  queryLens(network, SponsorshipQuery, { request: { address: evmAddress(address) } });

/** The newest fifty apps that an address manages. The lists below have the same limit. */
export const fetchAppsOf = async (network: Network, owner: Address): Promise<LensApp[]> =>
  (await queryLens(network, AppsQuery, { request: managedBy(owner) })).items;

export const fetchSponsorshipsOf = async (network: Network, owner: Address): Promise<Sponsorship[]> =>
  (await queryLens(network, SponsorshipsQuery, { request: managedBy(owner) })).items;

export async function fetchAppSigners(network: Network, app: Address): Promise<Address[]> {
  const { items } = await queryLens(network, AppSignersQuery, { request: { app: evmAddress(app) } });
  return items.map(({ signer }) => signer);
}

export async function fetchSponsorshipSigners(network: Network, sponsorship: Address): Promise<Address[]> {
  const request = { filter: { sponsorship: evmAddress(sponsorship) }, orderBy: 'LATEST_FIRST' as never };
  return (await queryLens(network, SponsorshipSignersQuery, { request })).items.map(({ address }) => address);
}

async function create<T extends string, E extends string, Made>(
  builder: Session,
  call: () => ResultAsync<OperationResult<T, E>, unknown>,
  find: (hash: Hash) => Promise<Made | null>,
): Promise<Made> {
  const hash = await submit(builder, () => unwrap(call()));
  return awaitIndexed(builder.network, hash, () => find(hash));
}

export function createSponsorship(
  builder: Session,
  metadataUri: string,
  limits?: DailyLimits,
): Promise<Sponsorship> {
  const window = SponsorshipRateLimitWindow.Day;
  const rateLimit = limits && {
    user: { window, limit: limits.user },
    global: { window, limit: limits.global },
  };
  return create(
    builder,
    () =>
      actions.createSponsorship(builder.lens, {
        metadataUri: uri(metadataUri),
        allowLensAccess: true,
        rateLimit,
      }),
    (hash) => queryLens(builder.network, SponsorshipQuery, { request: { txHash: txHash(hash) } }),
  );
}

/** An app on the global feed and graph, with the network's namespace. */
export function createApp(builder: Session, metadataUri: string): Promise<LensApp> {
  const request = {
    metadataUri: uri(metadataUri),
    graph: { globalGraph: true },
    defaultFeed: { globalFeed: true },
    namespace: { custom: evmAddress(builder.network.lensNamespace) },
  } as const;
  return create(
    builder,
    () => actions.createApp(builder.lens, request),
    (hash) => queryLens(builder.network, AppQuery, { request: { txHash: txHash(hash) } }),
  );
}

export const addSponsorshipSigner = (
  builder: Session,
  sponsorship: Address,
  signer: Address,
): Promise<void> =>
  submitIdempotent(builder, () =>
    actions.updateSponsorshipSigners(builder.lens, {
      sponsorship: evmAddress(sponsorship),
      toAdd: [{ address: evmAddress(signer), label: 'Stemma' }],
    }),
  );

export const setAppSponsorship = (builder: Session, app: Address, sponsorship: Address): Promise<void> =>
  submitIdempotent(builder, () =>
    actions.setAppSponsorship(builder.lens, { app: evmAddress(app), sponsorship: evmAddress(sponsorship) }),
  );

export const addAppSigner = (builder: Session, app: Address, signer: Address): Promise<void> =>
  submitIdempotent(builder, () =>
    actions.addAppSigners(builder.lens, { app: evmAddress(app), signers: [evmAddress(signer)] }),
  );

export const enableAppVerification = (builder: Session, app: Address): Promise<void> =>
  submitIdempotent(builder, () =>
    actions.setAppVerification(builder.lens, { app: evmAddress(app), enabled: true }),
  );

/**
 * Registers the app's authorization endpoint.
 * Lens does not show a registered endpoint, nor say whether adding replaces it, so a refusal removes it first.
 */
export async function setAuthorizationEndpoint(
  { lens }: Session,
  { address, hasAuthorizationEndpoint }: LensApp,
  endpoint: string,
  bearerToken: string,
): Promise<void> {
  const app = evmAddress(address);
  const add = (): Promise<void> =>
    unwrap(actions.addAppAuthorizationEndpoint(lens, { app, endpoint: url(endpoint), bearerToken }));
  await add().catch(async (error) => {
    if (
      !hasAuthorizationEndpoint ||
      !hasCode(error, 'rejected-by-lens') ||
      !/already|exist/i.test(error.message)
    )
      throw error;
    await unwrap(actions.removeAppAuthorizationEndpoint(lens, { app }));
    await add();
  });
}
