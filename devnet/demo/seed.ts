import { randomUUID } from 'node:crypto';
import { type Hex, parseEther } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { requestFunds } from '../../lib/chain/faucet';
import { collectTrack } from '../../lib/collect/collect';
import { rememberReferrer } from '../../lib/collect/referral';
import type { Actor } from '../../lib/lens/actor';
import { createAccount, startOnboarding } from '../../lib/lens/sign-in';
import { createPlaylist } from '../../lib/list/write';
import { inspectAudio } from '../../lib/media/pipeline';
import { prepareAudioInProcess } from '../../lib/media/prepare';
import { paintSleeve } from '../../lib/media/sleeve';
import type { Network } from '../../lib/network/types';
import { type Plan, type PlannedTrack, type Progress, publish } from '../../lib/publish/publish';
import { fetchTrack } from '../../lib/track/read';
import { connectKeyWallet } from '../../lib/wallet/key-wallet';
import { walletAddress } from '../../lib/wallet/signer';
import { ARTISTS, BIO, PLAYLIST, RELEASES, type Release, styleOf, type Username } from './catalogue';
import { seedGiveaway } from './giveaway';
import type { Notebook } from './notebook';
import { renderPieces, renderStems } from './render';
import { seedSocial } from './social';

const COVER_PIXELS = 800;
const DESCRIPTION = 'Demo content, composed and played by Stemma’s own code.';

async function paintCover(seed: string): Promise<Blob> {
  const { createCanvas } = await import('@napi-rs/canvas');
  const canvas = createCanvas(COVER_PIXELS, COVER_PIXELS);
  paintSleeve(canvas.getContext('2d') as unknown as OffscreenCanvasRenderingContext2D, COVER_PIXELS, seed);
  return new Blob([new Uint8Array(await canvas.encode('jpeg', 88))], { type: 'image/jpeg' });
}

const nameOf = ({ title, pieces }: Release): string => title ?? pieces[0]?.title ?? '';

async function planRelease(release: Release, notebook: Notebook, parents: string[]): Promise<Plan> {
  const { by, title, pieces, edition } = release;
  const { name: artist, genre } = ARTISTS[by];
  const idOf = (name: string): Promise<string> => notebook.once(`id/${name}`, randomUUID);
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

async function signUp(network: Network, notebook: Notebook, username: Username): Promise<Actor> {
  const wallet = await connectKeyWallet(
    network,
    await notebook.once<Hex>(`key/${username}`, generatePrivateKey),
  );
  await notebook.once(`funds/${username}`, () =>
    requestFunds(network.faucetUrl ?? '', walletAddress(wallet)),
  );
  const session = await startOnboarding({
    ...wallet,
    store: notebook.partOf(username),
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
export async function seedDemo(network: Network, notebook: Notebook, releases = RELEASES): Promise<void> {
  const actors = new Map<Username, Actor>();
  async function actor(username: Username): Promise<Actor> {
    const found = actors.get(username) ?? (await signUp(network, notebook, username));
    actors.set(username, found);
    return found;
  }

  const trackIds = new Map<string, string>();
  for (const release of releases) {
    const name = nameOf(release);
    const [id = ''] = await notebook.once(`release/${name}`, async () => {
      const parent = trackIds.get(release.remixOf ?? '');
      const published = await publish(
        await actor(release.by),
        await planRelease(release, notebook, parent ? [parent] : []),
        {
          progress: notebook.read<Progress>(`progress/${name}`),
          onProgress: (progress) => notebook.write(`progress/${name}`, progress),
        },
      );
      return published.trackIds;
    });
    trackIds.set(name, id);
    for (const collector of release.collectors ?? []) {
      await notebook.once(`collect/${name}/${collector}`, async () => {
        const price = (await fetchTrack(network, id))?.sale?.price ?? null;
        const fan = await actor(collector);
        if (release.edition)
          rememberReferrer(fan.store, id, (await actor(release.edition.referrer)).profile.address);
        await collectTrack(fan, id, price);
      });
    }
  }

  await notebook.once('playlist', async () =>
    createPlaylist(await actor(PLAYLIST.by), {
      metadataId: await notebook.once('id/playlist', randomUUID),
      title: PLAYLIST.title,
      trackIds: PLAYLIST.titles.flatMap((title) => trackIds.get(title) ?? []),
    }),
  );

  const stage = { network, notebook, actor, trackIds };
  await seedSocial(
    stage,
    releases.map(({ by }) => by),
  );
  await seedGiveaway(stage);
}
