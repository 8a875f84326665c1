import {
  audio,
  type ContentWarning,
  MediaAudioMimeType,
  MetadataLicenseType,
  PostMetadataSchema,
} from '@lens-protocol/metadata';
import { configuredGateways, gatewayUrl } from '../../1-base/network/gateways';
import type { Network } from '../../1-base/network/types';
import { downloadSmallFile } from '../../2-clients/storage/download';
import { checkedMetadata } from '../../3-domain/track/metadata';
import type { Track } from '../../3-domain/track/types';
import { fetchTypedAudio } from './audio';

function isLip2(text: string): boolean {
  try {
    return PostMetadataSchema.safeParse(JSON.parse(text)).success;
  } catch {
    return false;
  }
}

const among = <Value extends string>(values: Record<string, Value>, wanted: string): Value | undefined =>
  Object.values(values).find((value) => value === wanted);

async function rebuild(network: Network, track: Track): Promise<object> {
  const { url, type, seconds } = await fetchTypedAudio(network, track);
  return checkedMetadata(() =>
    audio({
      id: track.metadataId,
      title: track.title,
      content: track.description || undefined,
      contentWarning: (track.warning ?? undefined) as ContentWarning | undefined,
      tags: track.tags.length > 0 ? track.tags : undefined,
      audio: {
        item: url,
        type: among(MediaAudioMimeType, type) ?? MediaAudioMimeType.MP3,
        duration: seconds && Math.max(1, Math.round(seconds)),
        cover: track.coverUrl ?? undefined,
        artist: track.artist,
        genre: track.genre || undefined,
        recordLabel: track.label || undefined,
        license: among(MetadataLicenseType, track.licence),
      },
    }),
  );
}

/**
 * A track's LIP-2 metadata.
 * The post's own file, unchanged, so that its CID is the committed one. A file that is kept somewhere we do
 * not fetch from is rebuilt from what Lens indexed.
 */
export async function fetchLip2(network: Network, track: Track): Promise<string> {
  if (gatewayUrl(network, track.contentUri, configuredGateways())) {
    const stored = await (await downloadSmallFile(network, track.contentUri)).text();
    if (isLip2(stored)) return stored;
  }
  return JSON.stringify(await rebuild(network, track), null, 2);
}
