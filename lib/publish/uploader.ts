import { cidOf } from '../media/cid';
import type { Network } from '../network/types';
import { jsonBlob, uploadBlob } from '../storage/grove';
import { splitForGrove } from '../storage/parts';
import { buildTrackMetadata, type TrackContent } from '../track/metadata';

/** What an uploader has done. Hand it back and nothing is done twice. */
export type Uploaded = {
  /** Storage URIs by content. */
  uploads: Record<string, string>;
  /** Results that would differ if made again, such as keys and what they encrypted. */
  made?: Record<string, unknown>;
};

export type Uploader = {
  /** `name` identifies the content and defaults to its CID. */
  upload(blob: Blob, name?: string): Promise<string>;
  /** Stores a file of any size, in the parts that Grove takes. */
  uploadInParts(file: Blob, name: string, type: string): Promise<string[]>;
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

  async function upload(blob: Blob, name?: string): Promise<string> {
    const key = name ?? (await cidOf(blob));
    const uri = uploads[key] ?? (await uploadBlob(network, blob));
    uploads[key] = uri;
    bytesDone += blob.size;
    report();
    return uri;
  }

  return {
    upload,
    async uploadInParts(file, name, type) {
      const uris: string[] = [];
      for (const [index, part] of splitForGrove(file, type).entries())
        uris.push(await upload(part, `${name}/${index}`));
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
      const blob = jsonBlob(
        buildTrackMetadata(network, { ...content, media: { ...content.media, lyricsUri } }),
      );
      const metadataCid = await cidOf(blob);
      return { metadataCid, metadataUri: await upload(blob, metadataCid) };
    },
  };
}
