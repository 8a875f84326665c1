import { randomBytes } from 'node:crypto';
import { app as appMetadata, Platform, sponsorship as sponsorshipMetadata } from '@lens-protocol/metadata';
import { formatEther, type Hex } from 'viem';
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from 'viem/accounts';
import { sameAddress } from '../../lib/1-base/network/address';
import { TEST_APPS } from '../../lib/1-base/network/config';
import type { Address, Network } from '../../lib/1-base/network/types';
import { type Env, requireSetting } from '../../lib/1-base/settings/read';
import { memoryKeyValue } from '../../lib/1-base/util/key-value';
import { chainReader } from '../../lib/2-clients/chain/client';
import { withChainErrors } from '../../lib/2-clients/chain/errors';
import type { Session } from '../../lib/2-clients/lens/actor';
import * as lens from '../../lib/2-clients/lens/builder';
import { sendFromWallet } from '../../lib/2-clients/lens/send-as-account';
import { jsonBlob, uploadBlob } from '../../lib/2-clients/storage/grove';
import { StartError } from '../../lib/2-clients/system/errors';
import { connectKeyWallet } from '../../lib/2-clients/wallet/key-wallet';
import { walletAddress } from '../../lib/2-clients/wallet/signer';
import { AUTHORIZE_PATH } from '../../lib/5-server/sponsor/authorize';
import { readAuthorizationSettings } from '../../lib/5-server/sponsor/settings';

export interface LensAppPlan {
  name: string;
  origin: string;
  /** The sponsorship is topped up to `to` when it holds less than `below`. */
  funding: { below: bigint; to: bigint };
  limits?: lens.DailyLimits;
  /** What an earlier run, or the operator, has made already. */
  known: Env;
  /** Hears of each setting as soon as it exists. */
  save(settings: Env): Promise<void>;
  say(line: string): void;
}

type Secrets = { sponsorSigner: Address; appSigner: Address; bearer: string };

async function ensureSecrets({ known, save }: LensAppPlan): Promise<Secrets> {
  const kept = (name: string, fresh: string): [string, string] => [name, known[name]?.trim() || fresh];
  const env = Object.fromEntries([
    kept('STEMMA_SPONSOR_KEY', generatePrivateKey()),
    kept('STEMMA_APP_SIGNER_KEY', generatePrivateKey()),
    kept('STEMMA_AUTHORIZATION_SECRET', randomBytes(48).toString('base64url')),
  ]);
  const signerIn = (name: 'STEMMA_SPONSOR_KEY' | 'STEMMA_APP_SIGNER_KEY'): Address =>
    privateKeyToAddress(requireSetting(name, env));
  const secrets = {
    sponsorSigner: signerIn('STEMMA_SPONSOR_KEY'),
    appSigner: signerIn('STEMMA_APP_SIGNER_KEY'),
    bearer: readAuthorizationSettings(env)?.secret ?? '',
  };
  await save(env);
  return secrets;
}

/** The app or sponsorship that a setting names. Lens would refuse every change to one that is not the builder's. */
async function requireOwn<Thing extends { owner: Address }>(
  builder: Session,
  setting: string,
  address: string,
  fetch: (network: Network, address: Address) => Promise<Thing | null>,
): Promise<Thing> {
  const found = /^0x[0-9a-f]{40}$/i.test(address) ? await fetch(builder.network, address as Address) : null;
  if (found && sameAddress(found.owner, walletAddress(builder))) return found;
  const problem = found ? `belongs to ${found.owner}, not to the deployer` : 'is not on Lens';
  throw new StartError(
    `${setting} is ${address}, which ${problem}. Use its owner’s key, or unset it to make another.`,
  );
}

async function ensureApp(builder: Session, { name, origin, known, say }: LensAppPlan): Promise<lens.LensApp> {
  const { network } = builder;
  const named = known.STEMMA_LENS_APP?.trim();
  if (named && !TEST_APPS.some((address) => sameAddress(address, named)))
    return requireOwn(builder, 'STEMMA_LENS_APP', named, lens.fetchApp);
  const apps = await lens.fetchAppsOf(network, walletAddress(builder));
  const earlier = apps.find(({ metadata }) => URL.parse(metadata?.url ?? '')?.origin === origin);
  if (earlier) return earlier;
  say('Making the Lens app.');
  const metadata = appMetadata({ name, url: origin, developer: name, platforms: [Platform.WEB] });
  return lens.createApp(builder, await uploadBlob(network, jsonBlob(metadata)));
}

async function ensureSponsorship(
  builder: Session,
  app: lens.LensApp,
  plan: LensAppPlan,
): Promise<lens.Sponsorship> {
  const { network } = builder;
  const named = plan.known.STEMMA_SPONSORSHIP?.trim();
  if (named) return requireOwn(builder, 'STEMMA_SPONSORSHIP', named, lens.fetchSponsorship);
  const name = `Gas for ${new URL(plan.origin).host}`;
  const own = await lens.fetchSponsorshipsOf(network, walletAddress(builder));
  const earlier =
    own.find(({ address }) => sameAddress(address, app.sponsorshipAddress ?? undefined)) ??
    own.find(({ metadata }) => metadata?.name === name);
  if (earlier) return earlier;
  plan.say('Making the sponsorship.');
  return lens.createSponsorship(
    builder,
    await uploadBlob(network, jsonBlob(sponsorshipMetadata({ name }))),
    plan.limits,
  );
}

async function fund(builder: Session, sponsorship: Address, { funding, say }: LensAppPlan): Promise<void> {
  const { network } = builder;
  const balance = await withChainErrors(chainReader(network).getBalance({ address: sponsorship }));
  const value = balance < funding.below ? funding.to - balance : 0n;
  if (value > 0n) {
    say(`Sending ${formatEther(value)} ${network.coin} to the sponsorship.`);
    await sendFromWallet(builder, { to: sponsorship, data: '0x', value });
  }
  say(`The sponsorship is at ${sponsorship}, and holds ${formatEther(balance + value)} ${network.coin}.`);
}

async function configure(builder: Session, plan: LensAppPlan): Promise<void> {
  const { network } = builder;
  const { save, say } = plan;
  const { sponsorSigner, appSigner, bearer } = await ensureSecrets(plan);
  const lacks = (signers: Address[], signer: Address): boolean =>
    !signers.some((each) => sameAddress(each, signer));

  const app = await ensureApp(builder, plan);
  await save({ STEMMA_LENS_APP: app.address });
  say(`The Lens app is at ${app.address}.`);
  const { address: sponsorship } = await ensureSponsorship(builder, app, plan);
  await save({ STEMMA_SPONSORSHIP: sponsorship });

  if (lacks(await lens.fetchSponsorshipSigners(network, sponsorship), sponsorSigner))
    await lens.addSponsorshipSigner(builder, sponsorship, sponsorSigner);
  if (!sameAddress(app.sponsorshipAddress ?? undefined, sponsorship))
    await lens.setAppSponsorship(builder, app.address, sponsorship);
  if (lacks(await lens.fetchAppSigners(network, app.address), appSigner))
    await lens.addAppSigner(builder, app.address, appSigner);
  await lens.setAuthorizationEndpoint(builder, app, plan.origin + AUTHORIZE_PATH, bearer);
  if (!app.verificationEnabled) await lens.enableAppVerification(builder, app.address);
  say(`Lens will ask ${plan.origin}${AUTHORIZE_PATH} at each sign-in, and verify the app’s posts.`);
  await fund(builder, sponsorship, plan);
}

/** Makes whatever is missing of a Lens app, its sponsorship, their signers and the authorization endpoint. */
export async function setUpLensApp(network: Network, ownerKey: Hex, plan: LensAppPlan): Promise<void> {
  const wallet = await connectKeyWallet(network, ownerKey);
  await lens.asBuilder(network, plan.origin, privateKeyToAccount(ownerKey), (client) =>
    configure({ ...wallet, lens: client, store: memoryKeyValue() }, plan),
  );
}
