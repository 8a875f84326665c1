import type { Network } from '../../1-base/network/types';
import { describeFile, type FileFacts } from '../../2-clients/storage/download';
import type { Track } from '../../3-domain/track/types';

const TYPES: Record<string, string> = {
  mp3: 'audio/mpeg',
  m4a: 'audio/mp4',
  aac: 'audio/aac',
  wav: 'audio/wav',
  flac: 'audio/flac',
  ogg: 'audio/ogg',
  opus: 'audio/ogg',
  webm: 'audio/webm',
};

/** The file that anyone may play. Every shared form of a track takes its audio from here. */
export type PublicAudio = FileFacts & { url: string; seconds?: number; isPreview: boolean };

/** A track's public audio, from the post alone. A gated track's `stream` and `duration` describe the encrypted file. */
export function publicAudio({ streamUrl: url, durationSeconds, extras }: Track): PublicAudio {
  const { gate, stream } = extras;
  if (gate?.stream || gate?.preview)
    return { url, type: TYPES.mp3, seconds: gate.preview?.seconds, isPreview: true };
  const ending = /\.([a-z0-9]{3,4})($|[?#])/i.exec(url.replace(/^.*?\/\/[^/]*/, ''))?.[1] ?? '';
  return {
    url,
    type: TYPES[stream ? 'mp3' : ending.toLowerCase()],
    bytes: stream?.size,
    seconds: durationSeconds || undefined,
    isPreview: false,
  };
}

export type TypedAudio = PublicAudio & { type: string };

/** Fills the gaps from storage. Formats that must have a type get the commonest when nothing tells. */
export function withFacts(audio: PublicAudio, { bytes, type }: FileFacts): TypedAudio {
  return {
    ...audio,
    bytes: audio.bytes ?? bytes,
    type: type?.startsWith('audio/') ? type : (audio.type ?? 'audio/mpeg'),
  };
}

/** A track's public audio with its MIME type, which storage is asked for if the post does not tell. */
export async function fetchTypedAudio(network: Network, track: Track): Promise<TypedAudio> {
  const audio = publicAudio(track);
  return withFacts(audio, audio.type ? {} : await describeFile(network, audio.url));
}

export const audioExtension = (type: string): string =>
  Object.keys(TYPES).find((ending) => TYPES[ending] === type) ?? 'audio';
