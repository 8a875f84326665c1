import type { Network } from '../../1-base/network/types';
import { downloadChecked, downloadFile, downloadSmallFile } from '../../2-clients/storage/download';
import type { TrackList } from '../../3-domain/list/types';
import type { StoredAudio } from '../../3-domain/track/extras';
import type { EncryptedFile } from '../../3-domain/track/gate-format';
import type { Track } from '../../3-domain/track/types';
import { audioExtension, fetchTypedAudio } from '../formats/audio';
import { fetchMetadataText } from '../formats/metadata';
import { METADATA_FORMATS, type MetadataFormat } from '../formats/urls';
import type { DecryptGatedFile } from '../remix/sounds';
import type { Role } from './manifest';
import { fetchProof } from './proof';

const MAX_PICTURE_BYTES = 50 * 1024 ** 2;
const MAX_AUDIO_BYTES = 2 ** 31;

const PICTURE_ENDINGS: [RegExp, string][] = [
  [/^\xff\xd8\xff/, 'jpg'],
  [/^\x89PNG/, 'png'],
  [/^GIF8/, 'gif'],
  [/^RIFF.{4}WEBP/s, 'webp'],
];

/** What an export needs to fetch and decrypt files. */
export type Sources = { network: Network; origin: string; open: DecryptGatedFile; signal?: AbortSignal };

/** A file that belongs in the zip. `load` gives an extension where only the download can tell it. */
export type ExportFile = {
  folder?: string;
  name: string;
  role: Role;
  cid?: string;
  load(): Promise<{ blob: Blob; extension?: string }>;
};

const whole = async (content: Promise<Blob | string>): Promise<{ blob: Blob }> => ({
  blob: new Blob([await content]),
});

/** An export runs on the artist's device and reads their own posts, so it may go wherever those point. */
const fromAnywhere = ({ network, signal }: Sources, url: string, max: number): Promise<Blob> =>
  downloadFile(network, url, { max, signal, gateways: [new URL(url).origin] });

function artwork(sources: Sources, url: string | null): ExportFile[] {
  if (!url) return [];
  async function load(from: string): ReturnType<ExportFile['load']> {
    const blob = await fromAnywhere(sources, from, MAX_PICTURE_BYTES);
    const start = String.fromCharCode(...new Uint8Array(await blob.slice(0, 12).arrayBuffer()));
    return { blob, extension: PICTURE_ENDINGS.find(([magic]) => magic.test(start))?.[1] ?? 'image' };
  }
  return [{ name: 'cover', role: 'artwork', load: () => load(url) }];
}

function recordings(sources: Sources, track: Track): ExportFile[] {
  const { network, open, signal } = sources;
  const { master, stems = [], gate } = track.extras;
  const stored = (
    name: string,
    role: Role,
    file: StoredAudio,
    encrypted: EncryptedFile | undefined,
  ): ExportFile => ({
    name: `${name}.${file.extension}`,
    role,
    cid: file.cid,
    load: () => whole(encrypted ? open(track, encrypted) : downloadChecked(network, file, signal)),
  });
  // Another app's post has no master, so its audio is the best that there is.
  const posted: ExportFile = {
    name: track.title,
    role: 'audio',
    load: async () => ({
      blob: await fromAnywhere(sources, track.streamUrl, MAX_AUDIO_BYTES),
      extension: audioExtension((await fetchTypedAudio(network, track)).type),
    }),
  };
  return [
    master ? stored(track.title, 'master', master, gate?.master) : posted,
    ...stems.map((stem, index) => ({
      ...stored(stem.name, 'stem', stem, gate?.stems?.[index]),
      folder: 'stems',
    })),
  ];
}

function companions({ network, open }: Sources, track: Track): ExportFile[] {
  const { lyricsUri, extras } = track;
  const encrypted = (
    name: string,
    role: Role,
    file: EncryptedFile | undefined,
    folder?: string,
  ): ExportFile[] =>
    file ? [{ folder, name, role, cid: file.cid, load: () => whole(open(track, file)) }] : [];
  const lyrics: ExportFile[] = lyricsUri
    ? [{ name: 'lyrics.txt', role: 'lyrics', load: () => whole(downloadSmallFile(network, lyricsUri)) }]
    : encrypted('lyrics.txt', 'lyrics', extras.gate?.lyrics);
  return [
    ...lyrics,
    ...encrypted('note.txt', 'note', extras.gate?.note),
    ...(extras.gate?.attachments ?? []).flatMap((file) =>
      encrypted(file.name, 'attachment', file, 'attachments'),
    ),
  ];
}

function documents({ network, origin }: Sources, track: Track): ExportFile[] {
  const metadata = (Object.keys(METADATA_FORMATS) as MetadataFormat[]).map(
    (format): ExportFile => ({
      folder: 'metadata',
      name: `${format}.json`,
      role: 'metadata',
      load: () => whole(fetchMetadataText(network, origin, track, format)),
    }),
  );
  const proof: ExportFile = {
    name: 'proof.json',
    role: 'proof',
    load: () => whole(fetchProof(network, track).then((value) => JSON.stringify(value, null, 2))),
  };
  return track.extras.master ? [...metadata, proof] : metadata;
}

/** The files that an export holds for one track. */
export const trackContents = (sources: Sources, track: Track): ExportFile[] => [
  ...recordings(sources, track),
  ...artwork(sources, track.coverUrl),
  ...companions(sources, track),
  ...documents(sources, track),
];

/** The files that an export holds for one album or playlist. */
export const listContents = (sources: Sources, list: TrackList): ExportFile[] =>
  artwork(sources, list.coverUrl);
