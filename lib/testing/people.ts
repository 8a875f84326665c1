import { randomBytes, randomUUID } from 'node:crypto';
import { audio, textOnly } from '@lens-protocol/metadata';
import { parseEther, parseUnits } from 'viem';
import { generatePrivateKey } from 'viem/accounts';
import { inspectAudio } from '../1-base/media/pipeline';
import { prepareAudioInProcess } from '../1-base/media/prepare';
import { memoryKeyValue } from '../1-base/util/key-value';
import { chainReader } from '../2-clients/chain/client';
import { requestFunds } from '../2-clients/chain/faucet';
import { balanceIn } from '../2-clients/chain/tokens';
import { fetchPost } from '../2-clients/lens/posts';
import { postOnce, replaceContent } from '../2-clients/lens/write-post';
import { jsonBlob, uploadBlob } from '../2-clients/storage/upload';
import { connectKeyWallet } from '../2-clients/wallet/key-wallet';
import { signerClient, walletAddress } from '../2-clients/wallet/signer';
import { createAccount, startOnboarding } from '../3-domain/account/sign-in';
import { fetchTracks, fetchTracksById } from '../3-domain/track/read';
import { publish } from '../4-features/publish/publish';
import { pngFile, wavFile } from './audio';

export const newUsername = () => `user-${randomBytes(5).toString('hex')}`;

/** A signed-in Lens account, made through the same functions as the app's. Its wallet has 100 coins if `funded`. */
export async function newUser(
  network,
  { funded = true, privateKey = generatePrivateKey(), username = newUsername() } = {},
) {
  const wallet = await connectKeyWallet(network, privateKey);
  const address = walletAddress(wallet);
  if (funded) await requestFunds(network.faucetUrl, address);
  const session = await startOnboarding({ ...wallet, store: memoryKeyValue(), origin: 'http://localhost' });
  return { ...(await createAccount(session, { username })), privateKey, username, walletAddress: address };
}

async function toStem({ name, buffer }) {
  const file = new Blob([buffer]);
  return { name: name.replace('.wav', ''), file, info: await inspectAudio(file) };
}

/** A plan for one track, or for an album when given several files. `sale` takes the rest of `SaleTerms`. */
export async function planFor({
  files = [wavFile()],
  title = 'Test tone',
  price = '0',
  locked = false,
  sale = {},
  details = {},
  gate = undefined,
  preview = undefined,
  terms = undefined,
  parents = [],
  stems = [],
  warning = undefined,
  followersOnlyReplies = false,
} = {}) {
  const isAlbum = files.length > 1;
  const tracks = [];
  for (const [index, file] of files.entries()) {
    const master = new Blob([file.buffer]);
    tracks.push({
      id: randomUUID(),
      master,
      preview,
      parents: parents.map(({ id }) => id),
      stems: await Promise.all(stems.map(toStem)),
      prepared: await prepareAudioInProcess(master),
      details: {
        title: isAlbum ? `${title} ${index + 1}` : title,
        artist: 'Test artist',
        warning,
        ...details,
      },
    });
  }
  return {
    tracks,
    gate,
    terms,
    followersOnlyReplies,
    cover: new Blob([(await pngFile()).buffer], { type: 'image/png' }),
    sale: { price: parseUnits(price, sale.asset?.decimals ?? 18), locked, ...sale },
    release: isAlbum
      ? { id: randomUUID(), kind: 'album', title, artist: 'Test artist', description: '' }
      : undefined,
  };
}

/** Publishes without a browser. Takes `planFor`'s options; returns the page's path and the tracks. */
export async function release(user, options) {
  const { path, trackIds } = await publish(user, await planFor(options));
  const tracks = await fetchTracksById(user.network, trackIds);
  return { path, tracks, track: tracks[0] };
}

export const tracksBy = async ({ network, profile }) =>
  (await fetchTracks(network, { author: profile.address })).items;

/** What an address holds of the coin, wrapped or not: the one balance that pages show. */
export async function balanceOf(network, address) {
  const [native, wrapped] = await Promise.all(
    [null, network.wrappedCoin].map((token) => balanceIn(network, { token }, address)),
  );
  return native + wrapped;
}

/** Moves coins from a user's wallet into their Lens account. */
export async function fundAccount(user, coins) {
  const hash = await (await signerClient(user)).sendTransaction({
    to: user.profile.address,
    value: parseEther(coins),
  });
  await chainReader(user.network).waitForTransactionReceipt({ hash });
}

/** Posts as another Lens app would: plain LIP-2 audio, with whatever `overrides` adds. Returns the post id. */
export async function postFromAnotherApp(
  user,
  { bytes = wavFile({ seconds: 8 }).buffer, ...overrides } = {},
) {
  const item = await uploadBlob(user.network, new Blob([bytes], { type: 'audio/wav' }));
  const metadata = audio({ title: 'From elsewhere', audio: { item, type: 'audio/wav' }, ...overrides });
  return postOnce(user, {
    metadataId: metadata.lens.id,
    contentUri: await uploadBlob(user.network, jsonBlob(metadata)),
    sale: { price: 0n, locked: false },
  });
}

/** Edits a track as Hey does: new metadata with a new id, the address of Lens's copy of the audio, and no attributes. */
export async function editInHey(user, { id }, content, { keepsAudio = true } = {}) {
  const item = (await fetchPost(user.network, { id })).metadata.audio?.item;
  const metadata = keepsAudio
    ? audio({ content, audio: { item, type: 'audio/mpeg' } })
    : textOnly({ content });
  await replaceContent(user, id, await uploadBlob(user.network, jsonBlob(metadata)));
}
