import { describe, expect, test } from 'vitest';
import { downmix } from '../dsp/downmix';
import { convert, hasFfmpeg, referenceDecode } from '../testing/ffmpeg';
import { id3, noise, rms, snr, song, tone, wav } from '../testing/signals';
import { openAudio } from './open';

async function decode(bytes) {
  const source = await openAudio(new Blob([bytes]));
  const blocks = [];
  for await (const block of source.blocks) blocks.push(block);
  const channels = blocks[0].channels.map((_, c) =>
    Float32Array.from(blocks.flatMap((block) => [...block.channels[c]])),
  );
  return { ...blocks[0], channels, source };
}

// Music, then silence, then full-scale noise: ALAC codes each in a different way.
const left = Float32Array.from([...song({ seconds: 1.3 }), ...new Float32Array(9000), ...noise(9001, 0.99)]);
const right = left.map((x, i) => 0.6 * x + (i < 50_000 ? 0.2 * Math.sin(i / 9) : 0));
const master = wav([left, right]);

describe.skipIf(!hasFfmpeg)('decoding agrees with ffmpeg', () => {
  const each = (codecs, name) => codecs.split(' ').map((codec) => `-c:a ${codec} ${name}`);

  test.each([
    ...each('pcm_u8 pcm_s16le pcm_s24le pcm_s32le pcm_f32le pcm_f64le pcm_alaw pcm_mulaw adpcm_ms', 'a.wav'),
    ...each(
      'pcm_s8 pcm_u8 pcm_s16be pcm_s16le pcm_s24be pcm_s32be pcm_f32be pcm_f64be pcm_alaw pcm_mulaw adpcm_ima_qt',
      'a.aiff',
    ),
    '-rf64 always -write_bext 1 a.wav',
    '-f wav -',

    '-sample_fmt s16 a.flac',
    '-ar 192000 -t 0.5 a.flac',
    '-f flac -',
    '-c:a flac a.oga',
    '-c:a flac a.mka',
    '-c:a pcm_s24le a.mov',
    '-c:a alac -sample_fmt s16p a.m4a',
    '-c:a alac -sample_fmt s32p a.m4a',
    '-c:a alac -sample_fmt s16p -compression_level 0 a.m4a',
    '-c:a alac -min_prediction_order 20 -max_prediction_order 30 -ar 96000 a.m4a',
    '-c:a alac a.mov',
  ])('exactly: %s', async (recipe) => {
    const bytes = convert(master, recipe);
    const { channels } = await decode(bytes);
    referenceDecode(bytes, 2).forEach((expected, c) => {
      expect(channels[c].length).toBe(expected.length);
      // libFLAC's wrapper scales by one step less than ffmpeg does.
      expect(snr(expected, channels[c])).toBeGreaterThan(recipe.includes('flac') ? 85 : 140);
    });
  });

  test.each([
    ['-c:a adpcm_ima_wav a.wav', 40],
    ['-q:a 4 a.mp3', 80],
    ['-q:a 4 -write_xing 0 a.mp3', 80],
    ['-ar 22050 a.mp3', 80],
    ['-c:a mp3 a.wav', 80],
    ['-af volume=0.3 a.mp2', 50],
    ['-c:a libvorbis a.ogg', 80],
    ['-c:a libopus a.opus', 30],
  ])('closely, and to the sample: %s', async (recipe, decibels) => {
    const bytes = convert(master, recipe);
    const { channels } = await decode(bytes);
    const [expected] = referenceDecode(bytes, 2);
    expect(channels[0].length).toBe(expected.length);
    expect(snr(expected, channels[0])).toBeGreaterThan(decibels);
  });

  test.each([
    '-c:a libvorbis a.webm',
    '-c:a libopus a.webm',
    '-c:a libopus -f webm -',
    '-c:a mp3 -f mp4 a.m4a',
    '-c:a libopus -output_ts_offset 9000 a.ogg',
  ])('to within the padding: %s', async (recipe) => {
    const { channels, sampleRate, source } = await decode(convert(master, recipe));
    expect(channels[0].length / sampleRate).toBeCloseTo(left.length / 44100, 1);
    expect(source.declaredSeconds ?? 0).toBeLessThan(2);
  });

  test.each([
    ['a FLAC with an ID3v1 tag', 'a.flac', Buffer.from('TAG'.padEnd(128))],
    ['a FLAC with stray bytes at the end', 'a.flac', Buffer.alloc(300)],
    ['an Ogg with an ID3v1 tag', '-c:a libvorbis a.ogg', Buffer.from('TAG'.padEnd(128))],
    ['an AIFF written to a pipe', '-f aiff -', Buffer.alloc(0)],
  ])('%s is whole', async (_, recipe, tail) => {
    const { channels } = await decode(Buffer.concat([convert(master, recipe), tail]));
    expect(channels[0].length).toBe(left.length);
  });

  test('behind an ID3 tag and padding', async () => {
    const mp3 = convert(master, '-id3v2_version 0 a.mp3');
    const { channels } = await decode(Buffer.concat([id3({ TIT2: 'x' }), Buffer.alloc(3000), mp3]));
    expect(channels[0].length).toBe(left.length);
  });

  test.each([
    '-c:a pcm_s24le a.wav',
    'a.aiff',
    'a.flac',
    '-c:a alac a.m4a',
    '-c:a libvorbis a.ogg',
    '-c:a libopus a.opus',
  ])('each 5.1 channel reaches its own side: %s', async (recipe) => {
    // L, R, C, LFE, Ls and Rs take turns.
    const turns = [0, 1, 2, 3, 4, 5].map((c) =>
      tone(c === 3 ? 60 : 500, 1.5, 48000).map((x, i) => (Math.floor(i / 12_000) === c ? x : 0)),
    );
    const { channels, speakers } = await decode(convert(wav(turns, 48000), recipe));
    const heard = downmix(channels, speakers).map((side) =>
      turns.map((_, c) => Math.round(rms(side.subarray(c * 12_000 + 3000, c * 12_000 + 9000)) * 20)),
    );
    expect(heard).toEqual([
      [3, 0, 2, 0, 2, 0],
      [0, 3, 2, 0, 0, 2],
    ]);
  });
});

test('a WAV whose sizes were left at zero is read to its end', async () => {
  const bytes = Buffer.from(master).fill(0, 4, 8).fill(0, 40, 44);
  expect((await decode(bytes)).channels[0].length).toBe(left.length);
});

test('float samples that are not numbers become silence', async () => {
  const { channels } = await decode(wav([Float32Array.of(0.5, Number.NaN, Infinity, 1.5, 1e30)]));
  expect([...channels[0]]).toEqual([0.5, 0, 0, 1.5, 4]);
});
