import { describe, expect, test } from 'vitest';
import { cidOf } from './cid';
import { createSegmentEncoder } from './encode/lame';
import { albumLoudness } from './loudness';
import { runPipeline } from './pipeline';
import { prepareAudioInProcess } from './prepare';
import { bytesOf, convert, hasFfmpeg, referenceDecode, referenceLoudness } from './testing/ffmpeg';
import { noise, snr, song, tone, wav } from './testing/signals';
import { WAVEFORM_BARS } from './types';

const prepare = (bytes) => prepareAudioInProcess(new Blob([bytes]));
const music = song({ seconds: 8 });

test('describes the master, and survives cloning', async () => {
  const bytes = wav([music, music]);
  const audio = structuredClone(await prepare(bytes));
  expect(audio.master).toEqual({
    cid: await cidOf(bytes),
    size: bytes.length,
    mime: 'audio/wav',
    extension: 'wav',
    description: 'WAV · 32-bit float · 44.1 kHz · stereo',
  });
  expect(audio.stream).toMatchObject({
    cid: await cidOf(audio.stream.blob),
    sampleRate: 44100,
    samples: music.length,
  });
  expect(audio.durationSeconds).toBe(8);
});

test('silence has no loudness, shape or suggestions', async () => {
  expect(await prepare(wav([new Float32Array(44100 * 10)]))).toMatchObject({
    loudness: { lufs: null, peak: 0 },
    loudnessHistogram: [],
    waveform: new Array(WAVEFORM_BARS).fill(0),
    suggested: {},
  });
});

test('a single sample is still a track', async () => {
  const audio = await prepare(wav([Float32Array.of(0.5)]));
  expect(audio.stream.samples).toBe(1);
  expect(audio.waveform).toEqual(new Array(WAVEFORM_BARS).fill(255));
});

test('the waveform of a clipped master still shows its sections', async () => {
  const clipped = noise(44100 * 4, 1).map((x, i) => Math.max(-1, Math.min(1, x * (i < 88_200 ? 1.1 : 4))));
  const { waveform } = await prepare(wav([clipped]));
  expect(Math.max(...waveform.slice(0, 195))).toBeLessThan(0.75 * Math.min(...waveform.slice(205)));
});

test('5.1 at full scale in every channel does not clip', async () => {
  const { loudness } = await prepare(wav(new Array(6).fill(tone(441, 1, 44100, 1))));
  expect(loudness.peak).toBeCloseTo(1, 3);
});

test('a 1 kHz tone at −23 dBFS measures −23 LUFS, as in EBU Tech 3341', async () => {
  const channel = tone(1000, 3, 48000, 10 ** (-23 / 20));
  expect((await prepare(wav([channel, channel], 48000))).loudness.lufs).toBeCloseTo(-23, 1);
});

describe.skipIf(!hasFfmpeg)('against ffmpeg', () => {
  const dynamic = music.map((x, i) => x * [1, 0.02, 0, 0.4][Math.floor(i / 88_200)]);

  test.each(['-ac 2', '-ac 1', '-ac 2 -ar 8000', '-ac 1 -ar 22050', '-ac 2 -ar 96000', '-ac 2 -ar 192000'])(
    'master and stream are both as loud as reported: %s',
    async (options) => {
      const master = convert(wav([dynamic]), `${options} a.wav`);
      const { loudness, stream, durationSeconds } = await prepare(master);
      expect(durationSeconds).toBe(8);
      expect(Math.abs(loudness.lufs - referenceLoudness(master))).toBeLessThan(0.3);
      expect(Math.abs(loudness.lufs - referenceLoudness(await bytesOf(stream.blob)))).toBeLessThan(0.5);
    },
  );

  test('an album is as loud as its tracks played in a row', async () => {
    const tracks = [music, music.map((x) => x / 2), music.map((x) => x / 30)];
    const album = albumLoudness(await Promise.all(tracks.map((track) => prepare(wav([track])))));
    const whole = wav([Float32Array.from(tracks.flatMap((track) => [...track]))]);
    expect(Math.abs(album.lufs - referenceLoudness(whole))).toBeLessThan(0.2);
    expect(albumLoudness([])).toEqual({ lufs: null, peak: 0 });
  });

  test.each([
    [44100, 44100],
    [48000, 48000],
    [88200, 44100],
    [32000, 48000],
  ])('a %d Hz master lies exactly where the stream says', async (rate, streamRate) => {
    const sweep = (r) =>
      new Float32Array(r * 1.5).map((_, i) => 0.5 * Math.sin(3000 * (i / r) + 6000 * (i / r) ** 2));
    const { stream } = await prepare(wav([sweep(rate), sweep(rate)], rate));
    const mp3 = await bytesOf(stream.blob);
    const [decoded] = referenceDecode(mp3, 2);
    const match = (shift) => snr(sweep(streamRate), decoded.subarray(stream.leadSamples + shift));
    expect(stream).toMatchObject({ sampleRate: streamRate, samples: streamRate * 1.5 });
    expect(match(0)).toBeGreaterThan(Math.max(25, match(-1) + 6, match(1) + 6));
    expect(mp3.subarray(0, 200).toString('latin1')).not.toMatch(/ID3|Xing|Info/);
  });
});

test.each(['states its length', 'does not'])('a long track that %s gets the lower bitrate', async (how) => {
  const master = wav([tone(440, 6)]);
  const { stream } = await prepareAudioInProcess(new Blob([master]));
  const file = how === 'does not' ? stream.blob : new Blob([master]);
  const options = { encode: await createSegmentEncoder(), encoders: 1, longSeconds: 5 };
  const long = await runPipeline(file, options);
  expect([stream.kbps, long.stream.kbps]).toEqual([192, 128]);
  expect(long.stream.blob.size / long.durationSeconds).toBeLessThan(16_300);
});
