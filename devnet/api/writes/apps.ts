import { eq } from 'drizzle-orm';
import { type Address, encodeFunctionData, type Hex, zeroAddress } from 'viem';
import { addresses } from '../../chain/addresses';
import { WINDOWS } from '../../chain/paymaster';
import { type Limit, NO_LIMIT, readSponsor } from '../../chain/sponsorships';
import { App, AppFactory, Sponsorship } from '../../contracts/artifacts.generated';
import { apps } from '../../db/schema';
import { isTrustedOrigin } from '../../system/http';
import { type Context, type Operations, type Optional, requireBuilder } from '../context';
import { allowOnly, badInput, forbidden } from '../errors';
import { existingApp } from '../resolvers/apps';
import { type Outcome, submit } from './submit';

type LimitInput = { window: keyof typeof WINDOWS; limit: number };
type SignerInput = { address: Address };

type CreateAppRequest = {
  graph: Optional<{ globalGraph: true }>;
  defaultFeed: Optional<{ globalFeed: true }>;
  namespace: Optional<{ globalNamespace: true; custom: Address }>;
  verification: boolean;
} & Optional<{ metadataUri: string; signers: Address[]; sponsorship: Address }>;

type CreateSponsorshipRequest = { allowLensAccess: boolean } & Optional<{
  metadataUri: string;
  signers: SignerInput[];
  rateLimit: Optional<{ global: LimitInput; user: LimitInput }>;
}>;

const BEARER_TOKEN = /^[\w.~+/=-]{64,4096}$/;

const toLimit = (input?: LimitInput | null): Limit =>
  input ? { window: WINDOWS[input.window], count: input.limit } : NO_LIMIT;

const addressesOf = (signers?: SignerInput[] | null): Address[] =>
  signers?.map(({ address }) => address) ?? [];

async function existingSponsorship({ ledger }: Context, address: Address): Promise<Address> {
  if ((await readSponsor(ledger, address))?.balance !== undefined) return address;
  throw badInput(`There is no sponsorship ${address}.`);
}

async function ownApp(context: Context, address: Address): Promise<Address> {
  const { signer } = requireBuilder(context);
  if ((await existingApp(context, address)).owner === signer) return address;
  throw forbidden(`${signer} does not own the app ${address}.`);
}

const asBuilder = (context: Context, to: Address, data: Hex, relayedAs?: string): Promise<Outcome> =>
  submit(context, requireBuilder(context), { to, data, relayedAs });

const changeSigners = (toAdd: Address[], toRemove: Address[]): Hex =>
  encodeFunctionData({ abi: App.abi, functionName: 'changeSigners', args: [toAdd, toRemove] });

const setPaused =
  (isPaused: boolean) =>
  async ({ sponsorship }: { sponsorship: Address }, context: Context) =>
    asBuilder(
      context,
      await existingSponsorship(context, sponsorship),
      encodeFunctionData({ abi: Sponsorship.abi, functionName: 'setPaused', args: [isPaused] }),
    );

async function setEndpoint(
  context: Context,
  app: Address,
  values: { endpoint: string | null; bearerToken: string | null },
): Promise<string> {
  await context.db
    .update(apps)
    .set(values)
    .where(eq(apps.address, await ownApp(context, app)));
  return '';
}

export const appMutations = {
  async createApp(request: CreateAppRequest, context: Context) {
    const { metadataUri, signers, sponsorship, verification, graph, defaultFeed, namespace, ...others } =
      request;
    allowOnly('createApp', others, []);
    allowOnly('createApp.graph', graph, ['globalGraph']);
    allowOnly('createApp.defaultFeed', defaultFeed, ['globalFeed']);
    allowOnly('createApp.namespace', namespace, ['globalNamespace', 'custom']);
    const args = [
      requireBuilder(context).signer,
      metadataUri ?? '',
      namespace.custom ?? addresses.namespace,
      signers ?? [],
      sponsorship ? await existingSponsorship(context, sponsorship) : zeroAddress,
      verification,
    ] as const;
    const data = encodeFunctionData({ abi: AppFactory.abi, functionName: 'createApp', args });
    return asBuilder(context, addresses.appFactory, data, 'CreateAppResponse');
  },

  addAppSigners: async ({ app, signers }: { app: Address; signers: Address[] }, context: Context) =>
    asBuilder(context, await ownApp(context, app), changeSigners(signers, [])),

  removeAppSigners: async ({ app, signers }: { app: Address; signers: Address[] }, context: Context) =>
    asBuilder(context, await ownApp(context, app), changeSigners([], signers)),

  async setAppVerification({ app, enabled }: { app: Address; enabled: boolean }, context: Context) {
    if (enabled && !(await existingApp(context, app)).endpoint)
      throw badInput('App verification needs an authorization endpoint.');
    const data = encodeFunctionData({ abi: App.abi, functionName: 'setVerification', args: [enabled] });
    return asBuilder(context, await ownApp(context, app), data);
  },

  async setAppSponsorship({ app, sponsorship }: { app: Address; sponsorship: Address }, context: Context) {
    const args = [await existingSponsorship(context, sponsorship)] as const;
    const data = encodeFunctionData({ abi: App.abi, functionName: 'setSponsorship', args });
    return asBuilder(context, await ownApp(context, app), data);
  },

  addAppAuthorizationEndpoint(
    { app, endpoint, bearerToken = null }: { app: Address; endpoint: string; bearerToken?: string | null },
    context: Context,
  ) {
    if (!/^https?:\/\//.test(endpoint) || !isTrustedOrigin(endpoint, context.appOrigins))
      throw badInput(`The endpoint must be an http(s) URL on loopback or on one of the app's origins.`);
    if (bearerToken !== null && !BEARER_TOKEN.test(bearerToken))
      throw badInput('The bearer token must be 64 to 4096 letters, digits or - _ . ~ + / =.');
    return setEndpoint(context, app, { endpoint, bearerToken });
  },

  removeAppAuthorizationEndpoint: ({ app }: { app: Address }, context: Context) =>
    setEndpoint(context, app, { endpoint: null, bearerToken: null }),

  createSponsorship(request: CreateSponsorshipRequest, context: Context) {
    const { metadataUri, signers, allowLensAccess, rateLimit, ...others } = request;
    allowOnly('createSponsorship', others, []);
    const terms = {
      allowsLensAccess: allowLensAccess,
      isPaused: false,
      global: toLimit(rateLimit?.global),
      user: toLimit(rateLimit?.user),
    };
    const args = [requireBuilder(context).signer, metadataUri ?? '', addressesOf(signers), terms] as const;
    const data = encodeFunctionData({ abi: AppFactory.abi, functionName: 'createSponsorship', args });
    return asBuilder(context, addresses.appFactory, data, 'CreateSponsorshipResponse');
  },

  async updateSponsorshipSigners(
    request: { sponsorship: Address } & Optional<{ toAdd: SignerInput[]; toRemove: Address[] }>,
    context: Context,
  ) {
    allowOnly('updateSponsorshipSigners', request, ['sponsorship', 'toAdd', 'toRemove']);
    const data = changeSigners(addressesOf(request.toAdd), request.toRemove ?? []);
    return asBuilder(context, await existingSponsorship(context, request.sponsorship), data);
  },

  pauseSponsorship: setPaused(true),
  unpauseSponsorship: setPaused(false),
} satisfies Operations;
