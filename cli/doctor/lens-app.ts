import { formatEther, parseEther } from 'viem';
import { privateKeyToAddress } from 'viem/accounts';
import { editionClaimFactoryAbi } from '../../contracts/artifacts.generated';
import { sameAddress } from '../../lib/1-base/network/address';
import { TEST_APPS } from '../../lib/1-base/network/config';
import type { Address, Network } from '../../lib/1-base/network/types';
import { type Env, setting } from '../../lib/1-base/settings/read';
import { chainReader } from '../../lib/2-clients/chain/client';
import * as lens from '../../lib/2-clients/lens/builder';
import { AuthorizeResponseSchema } from '../../lib/2-clients/lens/sponsor-schemas';
import { missingTopics } from '../../lib/2-clients/lens/subscriptions';
import { AUTHORIZE_PATH } from '../../lib/5-server/sponsor/authorize';
import {
  type AuthorizationSettings,
  readAuthorizationSettings,
  readSponsorSettings,
  type SponsorSettings,
} from '../../lib/5-server/sponsor/settings';
import { builderOf, WEBHOOK_PATH } from '../webhook';
import type { Check } from './checks';

const LENS_DEADLINE_MS = 500;
/** Too little for more than a few releases. */
const LOW_BALANCE = parseEther('0.1');
const SETUP_HINT = '"stemma setup" repairs this';

const includes = (addresses: Address[], address: Address): boolean =>
  addresses.some((each) => sameAddress(each, address));

async function expectApp(
  network: Network,
  sponsor: SponsorSettings | undefined,
  authorization: AuthorizationSettings | undefined,
): Promise<string> {
  const app = await lens.fetchApp(network, network.lensApp);
  if (!app) throw new Error(`Lens has no app ${network.lensApp}`);
  if (includes(TEST_APPS, app.address)) return 'Lens’s shared test app; "stemma setup" makes one of your own';
  if (sponsor && !sameAddress(app.sponsorshipAddress ?? undefined, sponsor.sponsorship))
    throw new Error(`its sponsorship is not ${sponsor.sponsorship}; ${SETUP_HINT}`);
  if (!app.hasAuthorizationEndpoint && (authorization || app.sponsorshipAddress))
    throw new Error(`it has no authorization endpoint, so Lens sponsors nobody on mainnet; ${SETUP_HINT}`);
  if (authorization?.signingKey) {
    if (
      !includes(
        await lens.fetchAppSigners(network, app.address),
        privateKeyToAddress(authorization.signingKey),
      )
    )
      throw new Error(`STEMMA_APP_SIGNER_KEY is not one of its signers; ${SETUP_HINT}`);
    if (!app.verificationEnabled) throw new Error(`its verification is off; ${SETUP_HINT}`);
  }
  const verified = app.verificationEnabled ? 'verified' : 'not verified, so others can post in its name';
  return app.sponsorshipAddress ? verified : `${verified}; it has no sponsorship, so users pay for gas`;
}

async function expectSponsorship(
  network: Network,
  { sponsorship: address, key }: SponsorSettings,
): Promise<string> {
  const sponsorship = await lens.fetchSponsorship(network, address);
  if (!sponsorship) throw new Error(`Lens has no sponsorship ${address}`);
  if (sponsorship.isPaused) throw new Error('it is paused');
  if (!sponsorship.allowsLensAccess) throw new Error('it does not let Lens’s API use it');
  if (!includes(await lens.fetchSponsorshipSigners(network, address), privateKeyToAddress(key)))
    throw new Error(`STEMMA_SPONSOR_KEY is not one of its signers; ${SETUP_HINT}`);
  // From the chain, since Lens's figure may be two minutes old.
  const balance = await chainReader(network).getBalance({ address });
  const holds = `it holds ${formatEther(balance)} ${network.coin}`;
  if (balance < LOW_BALANCE) throw new Error(`${holds}; send more to ${address}`);
  return holds;
}

/** Calls the endpoint as Lens does, after a call without the secret that also opens the connection. */
async function expectEndpoint(
  origin: string,
  { secret, signingKey }: AuthorizationSettings,
): Promise<string> {
  const someone = `0x${'1'.repeat(40)}`;
  const call = (bearer: string): Promise<Response> =>
    fetch(origin + AUTHORIZE_PATH, {
      method: 'POST',
      headers: { authorization: `Bearer ${bearer}`, 'content-type': 'application/json' },
      body: JSON.stringify({ account: someone, signedBy: someone }),
      redirect: 'manual',
    });
  if ((await call('wrong')).ok) throw new Error('it answers without the secret');
  const startedAt = performance.now();
  const response = await call(secret);
  const answer = AuthorizeResponseSchema.safeParse(await response.json().catch(() => undefined)).data;
  const took = Math.round(performance.now() - startedAt);
  if (!answer?.allowed) throw new Error(`it answered ${response.status}, so nobody can sign in`);
  if (answer.signingKey !== signingKey) throw new Error('it gives another STEMMA_APP_SIGNER_KEY');
  if (took > LENS_DEADLINE_MS) throw new Error(`it took ${took} ms, and Lens waits ${LENS_DEADLINE_MS}`);
  return `it answered in ${took} ms, of the ${LENS_DEADLINE_MS} that Lens waits`;
}

async function expectWebhook(network: Network, origin: string, env: Env): Promise<undefined> {
  const missing = await missingTopics(network, origin + WEBHOOK_PATH, builderOf(env));
  if (missing.length > 0)
    throw new Error(`it is not subscribed to ${missing.join(', ')}; run "stemma subscribe"`);
}

async function expectFactory(network: Network, address: Address): Promise<undefined> {
  const hub = await chainReader(network)
    .readContract({ address, abi: editionClaimFactoryAbi, functionName: 'hub' })
    .catch(() => undefined);
  if (!sameAddress(hub, network.lensActions.hub))
    throw new Error(`there is no EditionClaimFactory for this network at ${address}`);
}

/** One check for each thing that `stemma setup` makes, besides the registries. */
export function lensAppChecks(env: Env, network: Network): Check[] {
  const [sponsor, authorization, origin] = [
    readSponsorSettings(env),
    readAuthorizationSettings(env),
    setting('STEMMA_PUBLIC_URL', env),
  ];
  const { editionFactory } = network;
  const checks: (Check | undefined | '')[] = [
    { part: 'Lens app', setting: 'STEMMA_LENS_APP', run: () => expectApp(network, sponsor, authorization) },
    sponsor && {
      part: 'Sponsorship',
      setting: 'STEMMA_SPONSORSHIP',
      run: () => expectSponsorship(network, sponsor),
    },
    origin &&
      authorization && {
        part: 'Authorization endpoint',
        setting: 'STEMMA_AUTHORIZATION_SECRET',
        run: () => expectEndpoint(origin, authorization),
      },
    origin &&
      setting('STEMMA_BUILDER_KEY', env) && {
        part: 'Webhook',
        setting: 'STEMMA_BUILDER_KEY',
        run: () => expectWebhook(network, origin, env),
      },
    editionFactory && {
      part: 'Edition factory',
      setting: 'STEMMA_EDITION_FACTORY',
      run: () => expectFactory(network, editionFactory),
    },
  ];
  return checks.filter((check): check is Check => Boolean(check));
}
