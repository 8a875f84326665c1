import type { Stereo } from '../../1-base/media/dsp/downmix';
import { StemmaError } from '../../1-base/util/errors';
import {
  type Arrangement,
  audibleLanes,
  fadeAt,
  type Lane,
  MAX_SECONDS,
  nameOf,
  SAMPLE_RATE,
  sideGains,
  sourceKey,
  spanOf,
} from './arrangement';
import { decodeSound } from './decode';
import { encodeWav } from './wav';

/** What the render worker is given. `files` holds each audible source, by `sourceKey`. */
export type RenderRequest = { arrangement: Arrangement; files: Map<string, Blob> };

const toSamples = (seconds: number): number => Math.round(seconds * SAMPLE_RATE);

function lengthened(mix: Stereo, samples: number): Stereo {
  if (samples <= mix[0].length) return mix;
  const longer: Stereo = [new Float32Array(samples), new Float32Array(samples)];
  longer[0].set(mix[0]);
  longer[1].set(mix[1]);
  return longer;
}

function addLane(mix: Stereo, lane: Lane, sound: Stereo): Stereo {
  const span = spanOf(lane, sound[0].length / SAMPLE_RATE);
  const [start, from, length] = [toSamples(span.start), toSamples(span.from), toSamples(span.length)];
  if (start + length > MAX_SECONDS * SAMPLE_RATE) {
    throw new StemmaError(
      'too-long',
      `“${nameOf(lane)}” runs past the desk’s limit of ${MAX_SECONDS / 60} minutes. Move or shorten it.`,
    );
  }
  const [left, right] = lengthened(mix, start + length);
  const [leftGain, rightGain] = sideGains(lane);
  // Each pass starts on its own nearest sample, so that a long loop does not drift off the grid.
  for (let pass = 0, at = 0; at < length; pass++) {
    const end = Math.min(length, toSamples((pass + 1) * span.part));
    for (let source = from; at < end; at++, source++) {
      const fade = fadeAt(span, at / SAMPLE_RATE);
      // `||` also turns a damaged float file's NaN into silence.
      left[start + at] = (left[start + at] ?? 0) + (sound[0][source] || 0) * fade * leftGain;
      right[start + at] = (right[start + at] ?? 0) + (sound[1][source] || 0) * fade * rightGain;
    }
  }
  return [left, right];
}

/**
 * The audible lanes as a 24-bit WAV. The same request always gives the same bytes. A mix that would clip
 * is turned down as a whole. Sources are decoded one at a time, so memory does not grow with their number.
 */
export async function renderWav(
  { arrangement, files }: RenderRequest,
  onProgress?: (fraction: number) => void,
): Promise<Blob> {
  const lanes = audibleLanes(arrangement);
  const keys = [...new Set(lanes.map(({ source }) => sourceKey(source)))];
  let mix: Stereo = [new Float32Array(), new Float32Array()];
  for (const [index, key] of keys.entries()) {
    const file = files.get(key);
    if (!file) throw new StemmaError('bad-input', 'A lane has no sound. Retry, mute or remove it.');
    const sound = await decodeSound(file);
    for (const lane of lanes) if (sourceKey(lane.source) === key) mix = addLane(mix, lane, sound);
    onProgress?.((index + 1) / (keys.length + 1));
  }
  let peak = 0;
  for (const side of mix)
    for (let at = 0; at < side.length; at++) peak = Math.max(peak, Math.abs(side[at] ?? 0));
  if (peak === 0) throw new StemmaError('empty-file', 'The remix is silent. Unmute a lane or add a sound.');
  return encodeWav(mix, 1 / Math.max(1, peak));
}
