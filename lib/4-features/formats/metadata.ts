import type { z } from 'zod';
import { keyName } from '../../1-base/music/key';
import type { Network } from '../../1-base/network/types';
import { describeFile } from '../../2-clients/storage/download';
import { toArp } from '../../3-domain/track/arp';
import { licenceName } from '../../3-domain/track/licence';
import { fetchLyrics } from '../../3-domain/track/read';
import { masterPath, type Track, trackPath } from '../../3-domain/track/types';
import { fetchTypedAudio } from './audio';
import { fetchLip2 } from './lip2';
import { ArpSchema, Irc27Schema, MusicNftSchema } from './schemas';
import { previewText } from './text';
import type { MetadataFormat } from './urls';

/** Read from the master's description, since an .m4a or a .wav may hold either kind. */
const LOSSLESS = /^(WAV|AIFF|PCM|FLAC|ALAC)(?!.*(ADPCM|law))/;

type Traits = Record<string, string | number | undefined>;

const stated = (traits: Traits): [string, string | number][] =>
  Object.entries(traits).flatMap(([name, value]) => (value ? [[name, value]] : []));

async function musicNft(
  network: Network,
  track: Track,
  origin: string,
  onSkip?: (error: unknown) => void,
): Promise<z.output<typeof MusicNftSchema>> {
  const { artist, title, coverUrl, extras } = track;
  const { master, gate, release, bpm, key } = extras;
  const [audio, cover, lyrics] = await Promise.all([
    fetchTypedAudio(network, track),
    coverUrl ? describeFile(network, coverUrl) : undefined,
    // Lyrics are optional in the standard, and another app's may be kept anywhere.
    fetchLyrics(network, track).catch((error) => void onSkip?.(error)),
  ]);
  const lossless = master && !gate && LOSSLESS.test(master.description) ? master : undefined;
  const artwork = coverUrl ? { uri: coverUrl, mimeType: cover?.type } : undefined;
  const facts = {
    artist,
    bpm,
    key,
    genre: track.genre || undefined,
    recordLabel: track.label || undefined,
    license: licenceName(track.licence),
  };
  return MusicNftSchema.parse({
    version: 'music-nft-20220222',
    name: `${artist} - ${title}`,
    title,
    ...facts,
    description: track.description || undefined,
    duration: audio.seconds,
    mimeType: lossless?.mime ?? audio.type,
    losslessAudio: lossless && origin + masterPath(track),
    animation_url: audio.url,
    external_url: origin + trackPath(track),
    image: artwork?.uri,
    artwork,
    trackNumber: release?.position || 1,
    project: release && { title: release.title, artwork },
    tags: track.tags,
    isrc: extras.isrc,
    originalReleaseDate: /^\d{4}-\d\d-\d\d$/.exec(extras.releaseDate ?? '')?.[0],
    lyrics: lyrics ? { text: lyrics } : undefined,
    credits: extras.credits?.map(({ name, role }) => ({ name, collaboratorType: role || undefined })),
    attributes: Object.fromEntries(stated({ ...facts, project: release?.title, audio: previewText(track) })),
  });
}

/** Without `royalties`, whose keys must be IOTA addresses. */
async function irc27(network: Network, track: Track, origin: string): Promise<z.output<typeof Irc27Schema>> {
  const { extras } = track;
  const audio = await fetchTypedAudio(network, track);
  const traits = {
    Audio: previewText(track),
    Duration: audio.seconds,
    Genre: track.genre,
    BPM: extras.bpm,
    Key: extras.key && keyName(extras.key),
    ISRC: extras.isrc,
    Licence: licenceName(track.licence),
    Artwork: track.coverUrl ?? undefined,
    'Master CID': extras.master?.cid,
    Page: origin + trackPath(track),
  };
  return Irc27Schema.parse({
    standard: 'IRC27',
    version: 'v1.0',
    type: audio.type,
    uri: audio.url,
    name: track.title,
    issuerName: track.artist,
    collectionName: extras.release?.title,
    description: track.description || undefined,
    attributes: stated(traits).map(([trait_type, value]) => ({ trait_type, value })),
  });
}

function arp(_: Network, { title, artist, tags, genre, extras }: Track): z.output<typeof ArpSchema> {
  return ArpSchema.parse(
    toArp({ title, artist, tags, genre, kind: extras.kind, bpm: extras.bpm, key: extras.key }),
  );
}

const BUILDERS = { 'music-nft': musicNft, arp, irc27 };

/** A track's metadata in one standard, as JSON text. `onSkip` hears why an optional part was left out. */
export async function fetchMetadataText(
  network: Network,
  origin: string,
  track: Track,
  format: MetadataFormat,
  onSkip?: (error: unknown) => void,
): Promise<string> {
  if (format === 'lip2') return fetchLip2(network, track);
  return JSON.stringify(await BUILDERS[format](network, track, origin, onSkip), null, 2);
}
