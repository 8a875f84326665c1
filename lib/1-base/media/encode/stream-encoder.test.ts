import { describe, expect, test } from 'vitest';
import { bytesOf, hasFfmpeg, referenceDecode } from '../testing/ffmpeg';
import { noise, rms, song, tone } from '../testing/signals';
import { createSegmentEncoder } from './lame';
import { spliceFrames, splitFrames } from './splice';
import { LEAD_SAMPLES, StreamEncoder } from './stream-encoder';

const encode = await createSegmentEncoder();
const encodeWhole = (samples, sampleRate) =>
  encode({ left: samples, right: samples.map((x) => -x / 2), sampleRate, kbps: 192 });

/** The coding error in each frame. LAME plays 192 kbit/s at 97%. */
function errorsOf(mp3, samples) {
  const decoded = referenceDecode(mp3, 2)[0].subarray(LEAD_SAMPLES);
  const error = samples.map((x, i) => 0.97 * x - decoded[i]);
  return Array.from({ length: samples.length / 1152 }, (_, frame) =>
    rms(error.subarray(frame * 1152, (frame + 1) * 1152)),
  );
}

/** No frame is much worse than the worst of its neighbours in a single encoding. */
function expectNoSeam(spliced, whole, samples) {
  const reference = errorsOf(whole, samples);
  const excess = errorsOf(spliced, samples).map(
    (error, frame) => error / (1e-4 + Math.max(...reference.slice(Math.max(0, frame - 4), frame + 5))),
  );
  expect(Math.max(...excess)).toBeLessThan(2);
}

describe.skipIf(!hasFfmpeg)('joins between segments', () => {
  const bursts = noise(48000 * 15).map((x, i) => x * Math.exp(-(i % 3001) / 150));

  test.each([
    ['a tone', tone(440, 15), 44100],
    ['music', song({ seconds: 15 }), 44100],
    ['noise', noise(48000 * 15), 48000],
    ['bursts', bursts, 48000],
  ])('cannot be told from one encoding: %s', async (_, samples, rate) => {
    let segments = 0;
    const counted = (segment) => {
      segments++;
      return encode(segment);
    };
    const encoder = new StreamEncoder(rate, counted, 3, 15);
    for (let at = 0; at < samples.length; at += 10_007) {
      const block = samples.subarray(at, at + 10_007);
      await encoder.push([block, block.map((x) => -x / 2)]);
    }
    const spliced = await bytesOf(await encoder.finish());
    const whole = await encodeWhole(samples, rate);
    expect(segments).toBeGreaterThan(2);
    expect(splitFrames(spliced).length).toBe(splitFrames(whole).length);
    expect(new Set(splitFrames(spliced).map((frame) => frame[2] >> 4))).toEqual(new Set([11]));
    expectNoSeam(spliced, whole, samples);
  });

  test('one larger frame makes room where the reservoir has none', async () => {
    const samples = song({ seconds: 2 });
    const whole = await encodeWhole(samples, 44100);
    const incoming = splitFrames(await encodeWhole(samples.subarray(20 * 1152), 44100));
    const frames = splitFrames(whole.slice());
    const borrowed = (frame) => (frame[4] << 1) | (frame[5] >> 7);
    const at = incoming.findIndex((frame, i) => i > 2 && borrowed(frame) > borrowed(frames[20 + i]));
    const bridge = spliceFrames(frames.slice(20), incoming, at, at);
    expect(bridge.at(-1).length).toBeGreaterThan(700);
    expectNoSeam(Buffer.concat([...frames.slice(0, 20), ...bridge, ...incoming.slice(at)]), whole, samples);
  });
});

test('takes no more sound while its encoders are behind', async () => {
  let started = 0;
  const stalled = () => {
    started++;
    return new Promise(() => {});
  };
  const silence = new Float32Array(44100 * 60);
  const pushed = new StreamEncoder(44100, stalled, 3, 1).push([silence, silence]);
  expect(await Promise.race([pushed, new Promise((resolve) => setImmediate(resolve, 'waiting'))])).toBe(
    'waiting',
  );
  expect(started).toBe(3);
});
