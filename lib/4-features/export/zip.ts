import { makeZip } from 'client-zip';
import { cidOf } from '../../1-base/media/cid';
import { safeFileName } from '../../1-base/text/file-name';
import { hasCode, StemmaError, toStemmaError } from '../../1-base/util/errors';
import { LIST_KINDS, listPath } from '../../3-domain/list/types';
import { trackPath } from '../../3-domain/track/types';
import type { DecryptGatedFile } from '../remix/sounds';
import type { Catalogue } from './catalogue';
import { type ExportFile, listContents, type Sources, trackContents } from './contents';
import { type Entry, MANIFEST_VERSION, type Manifest, readMe } from './manifest';

export type ExportProgress = { done: number; total: number; title: string };

/** An export in progress. `manifest` fills as `zip` is read, and is whole when the zip ends. */
export type Export = { zip: ReadableStream<Uint8Array>; manifest: Manifest };

type ZipFile = { name: string; input: Blob | string };
type Namer = (folder: string, name: string) => string;

/** Makes safe paths that differ even where case is ignored. */
function pathNamer(): Namer {
  const taken = new Set<string>();
  return (folder, name) => {
    for (let copy = 1; ; copy++) {
      const path = `${folder}/${safeFileName(name, copy)}`;
      if (taken.has(path.toLowerCase())) continue;
      taken.add(path.toLowerCase());
      return path;
    }
  };
}

/** Someone who has declined to sign is not asked again for each of their gated files. */
function askingOnce(open: DecryptGatedFile): DecryptGatedFile {
  let refusal: StemmaError | undefined;
  return async (track, file) => {
    if (refusal) throw refusal;
    return open(track, file).catch((error) => {
      if (hasCode(error, 'refused')) refusal = error;
      throw error;
    });
  };
}

/** A file enters the zip only once all of it has proved right, so a failure leaves nothing half-written. */
async function* load(
  wanted: ExportFile[],
  home: string,
  entry: Entry,
  pathIn: Namer,
  signal?: AbortSignal,
): AsyncGenerator<ZipFile> {
  for (const file of wanted) {
    signal?.throwIfAborted();
    const { role, name } = file;
    const folder = file.folder ? `${home}/${file.folder}` : home;
    let ready: ZipFile;
    try {
      const { blob, extension } = await file.load();
      const cid = await cidOf(blob);
      if (file.cid && cid !== file.cid)
        throw new StemmaError('download-failed', 'The stored file does not match its CID.');
      ready = { name: pathIn(folder, extension ? `${name}.${extension}` : name), input: blob };
      entry.files.push({ path: ready.name, role, size: blob.size, cid, checked: file.cid !== undefined });
    } catch (error) {
      signal?.throwIfAborted();
      entry.missing.push({ path: pathIn(folder, name), role, error: toStemmaError(error).message });
      continue;
    }
    yield ready;
  }
}

/** A catalogue as a zip. Files are fetched one at a time, as the zip is read. */
export function exportCatalogue(
  given: Sources,
  { artist, tracks, lists }: Catalogue,
  onProgress?: (progress: ExportProgress) => void,
): Export {
  const sources = { ...given, open: askingOnce(given.open) };
  const { network, origin, signal } = sources;
  const manifest: Manifest = {
    format: 'stemma-export',
    version: MANIFEST_VERSION,
    exportedAt: new Date().toISOString(),
    network: { name: network.name, chainId: network.chainId, contracts: network.contracts },
    artist: { address: artist.address, username: artist.username, name: artist.name },
    tracks: [],
    lists: [],
  };
  const pathIn = pathNamer();
  let done = 0;

  function begin(
    { id, title, publishedAt }: Pick<Entry, 'id' | 'title' | 'publishedAt'>,
    path: string,
  ): Entry {
    onProgress?.({ done: done++, total: tracks.length + lists.length, title });
    return { id, title, url: origin + path, publishedAt, files: [], missing: [] };
  }

  async function* files(): AsyncGenerator<ZipFile> {
    for (const track of tracks) {
      const entry = {
        ...begin(track, trackPath(track)),
        artist: track.artist,
        gated: Boolean(track.extras.gate),
      };
      manifest.tracks.push(entry);
      yield* load(trackContents(sources, track), pathIn('Tracks', track.title), entry, pathIn, signal);
    }
    for (const list of lists) {
      const { kind, artist, description, trackIds } = list;
      const entry = { ...begin(list, listPath(list)), kind, artist, description, trackIds };
      manifest.lists.push(entry);
      yield* load(
        listContents(sources, list),
        pathIn(`${LIST_KINDS[kind]}s`, list.title),
        entry,
        pathIn,
        signal,
      );
    }
    yield { name: 'manifest.json', input: JSON.stringify(manifest, null, 2) };
    yield { name: 'README.txt', input: readMe(manifest) };
  }

  return { zip: makeZip(files()), manifest };
}
