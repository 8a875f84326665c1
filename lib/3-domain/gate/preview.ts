import { readBytes } from '../../1-base/media/bytes';
import { openAudio } from '../../1-base/media/decode/open';
import type { StreamRate } from '../../1-base/media/dsp/conformer';
import { createSegmentEncoder } from '../../1-base/media/encode/lame';
import { FRAME_SAMPLES, firstFrameIn, justBeforeFrame } from '../../1-base/media/mp3-frames';
import type { StreamInfo } from '../../1-base/media/types';
import type { Preview } from '../track/gate-format';

const FADE_SECONDS = 0.25;
/** A frame may borrow bytes from those before it. */
const WARM_UP_FRAMES = 8;

/** An MP3 of part of a stream. It is decoded, faded and encoded anew, so it shares no bytes with the stream. */
export async function makePreview(stream: StreamInfo, { start, seconds }: Preview): Promise<Blob> {
  const { sampleRate, leadSamples } = stream;
  const firstSample = Math.round(start * sampleRate) + leadSamples;
  const length = Math.round(seconds * sampleRate);
  const firstFrame = Math.max(0, Math.floor(firstSample / FRAME_SAMPLES) - WARM_UP_FRAMES);
  const from = justBeforeFrame(firstFrame, stream);
  const to = justBeforeFrame(Math.ceil((firstSample + length) / FRAME_SAMPLES) + WARM_UP_FRAMES, stream);
  const bytes = await readBytes(stream.blob, from, to - from);
  const source = await openAudio(new Blob([bytes.subarray(Math.max(0, firstFrameIn(bytes, stream)))]));

  const [left, right] = [new Float32Array(length), new Float32Array(length)];
  const fade = Math.min(FADE_SECONDS, seconds / 4) * sampleRate;
  let at = firstFrame * FRAME_SAMPLES - firstSample;
  for await (const {
    channels: [inLeft = [], inRight = inLeft],
  } of source.blocks) {
    for (let index = 0; index < inLeft.length; index++, at++) {
      if (at < 0 || at >= length) continue;
      const gain = Math.min(1, at / fade, (length - at) / fade);
      left[at] = gain * (inLeft[index] ?? 0);
      right[at] = gain * (inRight[index] ?? 0);
    }
  }
  const encode = await createSegmentEncoder();
  return new Blob([await encode({ left, right, sampleRate: sampleRate as StreamRate, kbps: 128 })], {
    type: 'audio/mpeg',
  });
}
