import { cidOf } from '../../1-base/media/cid';
import type { Network } from '../../1-base/network/types';
import { splitForGrove } from '../../2-clients/storage/parts';
import { jsonBlob, uploadBlob } from '../../2-clients/storage/upload';
import { buildTrackMetadata, type TrackContent } from '../../3-domain/track/metadata';
import { clearLyricsKey } from './plan';

/** What an uploader has done. Hand it back and nothing is done twice. */
export type Uploaded = {
  /** Storage URIs by content. */
  uploads: Record<string, string>;
  /** Results that would differ if made again, such as keys and what they encrypted. */
  made?: Record<string, unknown>;
};

export type Uploader = {
  /** `cid` saves working it out again. */
  upload(blob: Blob, cid?: string): Promise<string>;
  /** Stores a file of any size: whole on IPFS, and in the parts that Grove takes. `name` identifies it. */
  uploadInParts(file: Blob, name: string, type: string, cid?: string): Promise<string[]>;
  /** `make`'s result, or the one it gave before under this name. It must survive JSON. */
  remember<T>(name: string, make: () => Promise<T>): Promise<T>;
  /** Stores a track's lyrics and metadata. */
  uploadTrack(content: TrackContent): Promise<{ metadataCid: string; metadataUri: string }>;
};

/** Uploads each piece of content once. Grove gives every upload a new key, so we remember what went where. */
export function createUploader(
  network: Network,
  known: Uploaded = { uploads: {} },
  onChange?: (done: Uploaded, bytesDone: number) => void,
): Uploader {
  const uploads = { ...known.uploads };
  const made = { ...known.made };
  let bytesDone = 0;
  const report = (): void => onChange?.({ uploads: { ...uploads }, made: { ...made } }, bytesDone);

  async function store(blob: Blob, key: string, cid?: string): Promise<string> {
    const uri = uploads[key] ?? (await uploadBlob(network, blob, cid));
    uploads[key] = uri;
    bytesDone += blob.size;
    report();
    return uri;
  }

  async function upload(blob: Blob, known?: string): Promise<string> {
    const cid = known ?? (await cidOf(blob));
    return store(blob, cid, cid);
  }

  return {
    upload,
    async uploadInParts(file, name, type, cid) {
      // A key of its own, so that a draft begun on Grove never takes its first part for the whole.
      if (network.storage === 'ipfs') return [await store(file, `${name}/whole`, cid)];
      const uris: string[] = [];
      for (const [index, part] of splitForGrove(file, type).entries())
        uris.push(await store(part, `${name}/${index}`));
      return uris;
    },
    async remember<T>(name: string, make: () => Promise<T>) {
      made[name] ??= await make();
      report();
      return made[name] as T;
    },
    async uploadTrack(content) {
      const lyrics = content.media.gate?.lyrics ? undefined : content.details.lyrics;
      const lyricsUri = lyrics
        ? await upload(new Blob([lyrics], { type: 'text/plain;charset=utf-8' }))
        : content.media.lyricsUri;
      if (lyrics) {
        made[clearLyricsKey(content.id)] = true;
        report();
      }
      const blob = jsonBlob(
        buildTrackMetadata(network, { ...content, media: { ...content.media, lyricsUri } }),
      );
      const metadataCid = await cidOf(blob);
      return { metadataCid, metadataUri: await upload(blob, metadataCid) };
    },
  };
}
