import { latin1, readBytes, readChunks, viewOf } from '../bytes';
import { speakersOf } from '../dsp/speakers';
import { damaged, loaded, truncated } from '../problems';
import { findFrames, type MpegHeader, readMpegHeader } from './frame-sync';
import type { AudioSource, SourceBlock } from './source';

const READ_BYTES = 64 * 1024;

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

/** Drops the ID3v1 and APE tags, in which a picture could pass for frames. */
async function withoutTrailingTags(blob: Blob): Promise<Blob> {
  let end = blob.size;
  if (end > 128 && latin1(await readBytes(blob, end - 128, 3)) === 'TAG') end -= 128;
  const footer = await readBytes(blob, Math.max(0, end - 32), 32);
  if (footer.length === 32 && latin1(footer, 0, 8) === 'APETAGEX') {
    const view = viewOf(footer);
    const size = view.getUint32(12, true) + (view.getUint32(20, true) >>> 31) * 32;
    if (size < end) end -= size;
  }
  return blob.slice(0, end);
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
  if (seconds < declaredSeconds - 0.5) throw truncated();
}

/** MPEG audio, layers I to III. */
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
    blocks: decode(await withoutTrailingTags(blob.slice(offset)), header, declaredSeconds),
  };
}
