import { cidOf } from '../media/cid';
import type { Network } from '../network/types';
import { jsonBlob, uploadBlob } from '../storage/grove';
import { buildTrackMetadata, type TrackContent } from '../track/metadata';

export type Uploader = {
  /** `name` identifies the content and defaults to its CID. */
  upload(blob: Blob, name?: string): Promise<string>;
  /** Stores a track's lyrics and metadata. */
  uploadTrack(content: TrackContent): Promise<{ metadataCid: string; metadataUri: string }>;
};

/** Uploads each piece of content once. Grove gives every upload a new key, so we remember what went where. */
export function createUploader(
  network: Network,
  known: Record<string, string> = {},
  onUploaded?: (uploads: Record<string, string>, bytesDone: number) => void,
): Uploader {
  const uploads = { ...known };
  let bytesDone = 0;

  async function upload(blob: Blob, name?: string): Promise<string> {
    const key = name ?? (await cidOf(blob));
    const uri = uploads[key] ?? (await uploadBlob(network, blob));
    uploads[key] = uri;
    bytesDone += blob.size;
    onUploaded?.({ ...uploads }, bytesDone);
    return uri;
  }

  return {
    upload,
    async uploadTrack(content) {
      const { lyrics } = content.details;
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
