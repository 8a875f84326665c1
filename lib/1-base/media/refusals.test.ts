import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StemmaError } from '../util/errors';
import { checkDuration, checkSize, MAX_MASTER_BYTES } from './limits';
import { runPipeline } from './pipeline';
import { prepareAudioInProcess } from './prepare';
import { convert, hasFfmpeg } from './testing/ffmpeg';
import { id3, noise, song, wav, wavHeader } from './testing/signals';

const refusalOf = (...parts) =>
  prepareAudioInProcess(new Blob(parts)).then(
    () => undefined,
    (error) => error,
  );
const master = wav([song({ seconds: 4 })]);

test.each([
  ['no bytes', [], 'empty-file'],
  ['a header and no sound', [wavHeader({ channels: 2, rate: 44100, dataBytes: 0 })], 'empty-file'],
  ['only a tag', [id3({ TIT2: 'Title' })], 'empty-file'],
  ['text', ['These are my lyrics.'], 'not-audio'],
  ['random bytes', [noise(100_000)], 'not-audio'],
  ['zeros', [new Uint8Array(100_000)], 'not-audio'],
  ['half a header', [master.subarray(0, 30)], 'damaged-file'],
  ['no channels', [wavHeader({ channels: 0, rate: 44100, dataBytes: 4 }), 'data'], 'damaged-file'],
  ['an absurd rate', [wavHeader({ channels: 1, rate: 3, dataBytes: 4 }), 'data'], 'unsupported-codec'],
  [
    'GSM in WAV',
    [wavHeader({ channels: 1, rate: 8000, dataBytes: 4, tag: 0x31 }), 'data'],
    'unsupported-codec',
  ],
  ['MIDI', ['MThd\0\0\0\x06'], 'unsupported-codec'],
])('%s', async (_, parts, code) =>
  expect(await refusalOf(...parts)).toMatchObject({ name: 'StemmaError', code }),
);

describe('limits', () => {
  test('are inclusive, and named in the refusal', () => {
    checkSize(MAX_MASTER_BYTES);
    checkDuration(7200);
    expect(() => checkSize(MAX_MASTER_BYTES + 1)).toThrow('2 GiB');
    expect(() => checkDuration(7201)).toThrow('2 hours');
  });

  test('a header that says over two hours is refused before any encoding', async () => {
    const dataBytes = 7201 * 4000;
    const blob = new Blob([
      wavHeader({ channels: 1, rate: 4000, dataBytes, bits: 8, tag: 1 }),
      new Uint8Array(dataBytes),
    ]);
    await expect(runPipeline(blob, { encode: expect.unreachable, encoders: 1 })).rejects.toMatchObject({
      code: 'too-long',
    });
  });
});

describe.skipIf(!hasFfmpeg)('real files', () => {
  const RECIPES = [
    'a.wav',
    '-rf64 always a.wav',
    'a.aiff',
    'a.flac',
    'a.mp3',
    'a.m4a',
    '-c:a alac -movflags +faststart a.m4a',
    '-c:a libvorbis a.ogg',
    'a.opus',
    '-c:a libopus a.webm',
  ];

  test.each(RECIPES)('cut short: %s', async (recipe) => {
    const bytes = convert(master, recipe);
    for (const share of [0.3, 0.9]) {
      const error = await refusalOf(bytes.subarray(0, bytes.length * share));
      expect(error).toMatchObject({ code: 'damaged-file', message: expect.stringContaining('cut short') });
    }
  });

  test('a FLAC with a hole in it', async () => {
    expect(await refusalOf(convert(master, 'a.flac').fill(0, 60_000, 61_000))).toMatchObject({
      code: 'damaged-file',
    });
  });

  test('common encryption and FairPlay', async () => {
    const key = '0'.repeat(32);
    const cenc = convert(
      master,
      `-encryption_scheme cenc-aes-ctr -encryption_key ${key} -encryption_kid ${key} a.m4a`,
    );
    const fairPlay = convert(master, 'a.m4a');
    fairPlay.write('drms', fairPlay.lastIndexOf('mp4a'));
    for (const bytes of [cenc, fairPlay])
      expect(await refusalOf(bytes)).toMatchObject({ code: 'protected-file' });
  });

  test('AAC where there is no decoder for it', async () => {
    expect((await refusalOf(convert(master, 'a.m4a'))).message).toContain('cannot decode AAC');
  });

  test('a video without sound', async () => {
    expect(await refusalOf(convert(master, '-filter_complex showwaves=s=32x32 -an a.mp4'))).toMatchObject({
      code: 'not-audio',
    });
  });

  test('two Ogg files joined, of which only the first would play', async () => {
    const parts = [1, 2].map((serial) =>
      convert(master, `-fflags +bitexact -serial_offset ${serial} a.opus`),
    );
    expect(await refusalOf(...parts)).toMatchObject({ code: 'unsupported-codec' });
  });

  test.each([
    '-c:a adpcm_ms a.wav',
    '-c:a adpcm_ima_qt a.aiff',
    '-c:a alac -movflags +faststart a.m4a',
    'a.flac',
    'a.mp3',
    '-c:a libopus a.webm',
  ])('a few wrong bytes end in sound or a refusal: %s', async (recipe) => {
    const bytes = convert(master, `-t 0.3 ${recipe}`);
    const edits = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(bytes.length - 1)), fc.nat(255)), {
      minLength: 1,
      maxLength: 4,
    });
    await fc.assert(
      fc.asyncProperty(edits, async (changes) => {
        const edited = Buffer.from(bytes);
        for (const [at, value] of changes) edited[at] = value;
        const error = await refusalOf(edited);
        if (error) expect(error).toBeInstanceOf(StemmaError);
      }),
      { seed: 1, numRuns: 15 },
    );
  });
});
