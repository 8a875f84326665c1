import { latin1, readBytes, readChunks, viewOf } from '../bytes';
import { speakersOf } from '../dsp/speakers';
import { damaged, loaded, truncated } from '../errors';
import { findFrames, type MpegHeader, readMpegHeader } from './frame-sync';
import type { AudioSource, SourceBlock } from './source';

const READ_BYTES = 64 * 1024;
const PADDING_FRAMES = 6;

/** The length promised by a Xing, Info or VBRI tag in the first frame. */
function declaredSecondsOf(frame: Uint8Array, header: MpegHeader): number | undefined {
  const view = viewOf(frame);
  const xing = 4 + header.sideInfoBytes;
  let frames = 0;
  if (/^(Xing|Info)$/.test(latin1(frame, xing, 4)) && view.getUint32(xing + 4) & 1)
    frames = view.getUint32(xing + 8);
  else if (latin1(frame, 36, 4) === 'VBRI') frames = view.getUint32(50);
  return (frames * header.samples) / header.sampleRate || undefined;
}

async function* decode(audio: Blob, header: MpegHeader, declaredSeconds = 0): AsyncGenerator<SourceBlock> {
  const { MPEGDecoder } = await loaded(import('mpg123-decoder'));
  const decoder = new MPEGDecoder({ enableGapless: true });
  await decoder.ready;
  const speakers = speakersOf('wav', header.channels);
  let read = 0;
  let seconds = 0;
  try {
    for await (const bytes of readChunks(audio, READ_BYTES)) {
      // A bad frame is skipped, as every player does: old MP3s often have one.
      const { channelData, samplesDecoded, sampleRate } = decoder.decode(bytes);
      read += bytes.length;
      if (samplesDecoded === 0) continue;
      seconds += samplesDecoded / sampleRate;
      yield {
        channels: channelData.slice(0, header.channels),
        sampleRate,
        speakers,
        progress: read / audio.size,
      };
    }
  } finally {
    decoder.free();
  }
  // The count of frames includes the encoder's delay and padding, which decoding removes.
  if (seconds < declaredSeconds - (PADDING_FRAMES * header.samples) / header.sampleRate) throw truncated();
}

/** Opens MPEG audio, layers I to III. */
export async function openMp3(blob: Blob): Promise<AudioSource> {
  const head = await readBytes(blob, 0, READ_BYTES);
  const offset = findFrames(head)?.offset ?? 0;
  const header = readMpegHeader(head, offset);
  if (!header) throw damaged();
  const declaredSeconds = declaredSecondsOf(head.subarray(offset), header);
  return {
    name: `MP${header.layer}`,
    mime: 'audio/mpeg',
    extension: `mp${header.layer}`,
    declaredSeconds,
    blocks: decode(blob.slice(offset), header, declaredSeconds),
  };
}
