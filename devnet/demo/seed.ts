import { randomUUID } from 'node:crypto';
import { type Hex, parseEther } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { paintGeneratedCover } from '../../lib/1-base/media/generated-cover';
import { inspectAudio } from '../../lib/1-base/media/pipeline';
import { prepareAudioInProcess } from '../../lib/1-base/media/prepare';
import type { Network } from '../../lib/1-base/network/types';
import { requestFunds } from '../../lib/2-clients/chain/faucet';
import type { Actor } from '../../lib/2-clients/lens/actor';
import { connectKeyWallet } from '../../lib/2-clients/wallet/key-wallet';
import { walletAddress } from '../../lib/2-clients/wallet/signer';
import { createAccount, startOnboarding } from '../../lib/3-domain/account/sign-in';
import { createPlaylist } from '../../lib/3-domain/list/write';
import { fetchTrack } from '../../lib/3-domain/track/read';
import { collectTrack } from '../../lib/4-features/collect/collect';
import { rememberReferrer } from '../../lib/4-features/collect/referral';
import { type Plan, type PlannedTrack, type Progress, publish } from '../../lib/4-features/publish/publish';
import { ARTISTS, BIO, PLAYLIST, RELEASES, type Release, styleOf, type Username } from './catalogue';
import { seedGiveaway } from './giveaway';
import { renderPieces, renderStems } from './render';
import type { SeedLog } from './seed-log';
import { seedSocial } from './social';

const COVER_PIXELS = 800;
const DESCRIPTION = 'Demo content, composed and played by Stemma’s own code.';

async function paintCover(seed: string): Promise<Blob> {
  const { createCanvas } = await import('@napi-rs/canvas');
  const canvas = createCanvas(COVER_PIXELS, COVER_PIXELS);
  paintGeneratedCover(
    canvas.getContext('2d') as unknown as OffscreenCanvasRenderingContext2D,
    COVER_PIXELS,
    seed,
  );
  return new Blob([new Uint8Array(await canvas.encode('jpeg', 88))], { type: 'image/jpeg' });
}

const nameOf = ({ title, pieces }: Release): string => title ?? pieces[0]?.title ?? '';

async function planRelease(release: Release, seedLog: SeedLog, parents: string[]): Promise<Plan> {
  const { by, title, pieces, edition } = release;
  const { name: artist, genre } = ARTISTS[by];
  const idOf = (name: string): Promise<string> => seedLog.once(`id/${name}`, randomUUID);
  const masters = renderPieces(
    pieces.map((piece) => ({ title: piece.tuneOf ?? piece.title, style: styleOf(by, piece) })),
  );
  const tracks: PlannedTrack[] = [];
  for (const [index, piece] of pieces.entries()) {
    const stems = release.hasStems ? renderStems(piece.title, styleOf(by, piece)) : [];
    const master = masters[index] as Blob;
    tracks.push({
      id: await idOf(piece.title),
      master,
      parents,
      stems: await Promise.all(stems.map(async (stem) => ({ ...stem, info: await inspectAudio(stem.file) }))),
      prepared: await prepareAudioInProcess(master),
      details: {
        title: piece.title,
        bpm: piece.bpm,
        key: piece.key,
        artist,
        genre,
        description: DESCRIPTION,
        tags: ['demo'],
        licence: release.remixShareBps ? 'CC BY' : 'CCO',
        instrumental: true,
      },
    });
  }
  return {
    tracks,
    cover: await paintCover(nameOf(release)),
    sale: {
      price: parseEther(release.price),
      locked: false,
      limit: edition?.limit,
      referralBps: edition?.referralBps,
    },
    gate: release.gate,
    terms: { remixShareBps: release.remixShareBps },
    release: title
      ? { id: await idOf(title), kind: 'ep', title, artist, description: DESCRIPTION }
      : undefined,
  };
}

async function signUp(network: Network, seedLog: SeedLog, username: Username): Promise<Actor> {
  const wallet = await connectKeyWallet(
    network,
    await seedLog.once<Hex>(`key/${username}`, generatePrivateKey),
  );
  await seedLog.once(`funds/${username}`, () => requestFunds(network.faucetUrl ?? '', walletAddress(wallet)));
  const session = await startOnboarding({
    ...wallet,
    store: seedLog.partOf(username),
    origin: 'http://localhost',
  });
  return createAccount(session, {
    username,
    name: ARTISTS[username].name,
    bio: BIO,
    picture: await paintCover(username),
  });
}

/** Publishes whatever demo content is not there yet, through the same functions as the app. */
export async function seedDemo(network: Network, seedLog: SeedLog, releases = RELEASES): Promise<void> {
  const actors = new Map<Username, Actor>();
  async function actor(username: Username): Promise<Actor> {
    const found = actors.get(username) ?? (await signUp(network, seedLog, username));
    actors.set(username, found);
    return found;
  }

  const trackIds = new Map<string, string>();
  for (const release of releases) {
    const name = nameOf(release);
    const [id = ''] = await seedLog.once(`release/${name}`, async () => {
      const parent = trackIds.get(release.remixOf ?? '');
      const published = await publish(
        await actor(release.by),
        await planRelease(release, seedLog, parent ? [parent] : []),
        {
          progress: seedLog.read<Progress>(`progress/${name}`),
          onProgress: (progress) => seedLog.write(`progress/${name}`, progress),
        },
      );
      return published.trackIds;
    });
    trackIds.set(name, id);
    for (const collector of release.collectors ?? []) {
      await seedLog.once(`collect/${name}/${collector}`, async () => {
        const price = (await fetchTrack(network, id))?.sale?.price ?? null;
        const fan = await actor(collector);
        if (release.edition)
          rememberReferrer(fan.store, id, (await actor(release.edition.referrer)).profile.address);
        await collectTrack(fan, id, price);
      });
    }
  }

  await seedLog.once('playlist', async () =>
    createPlaylist(await actor(PLAYLIST.by), {
      metadataId: await seedLog.once('id/playlist', randomUUID),
      title: PLAYLIST.title,
      trackIds: PLAYLIST.titles.flatMap((title) => trackIds.get(title) ?? []),
    }),
  );

  const stage = { network, seedLog, actor, trackIds };
  await seedSocial(
    stage,
    releases.map(({ by }) => by),
  );
  await seedGiveaway(stage);
}
