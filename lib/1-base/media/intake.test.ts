import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { parseKey } from '../music/key';
import { cidOf } from './cid';
import { prepareAudioInProcess } from './prepare';
import { openIntakePage } from './testing/browser';
import { corpus, corpusBytes, hasCorpus } from './testing/corpus';
import { convert, hasFfmpeg, referenceLoudness } from './testing/ffmpeg';
import { song, tone, wav, wavHeader } from './testing/signals';

const site = await openIntakePage();
afterAll(() => site.close());

const music = song({ seconds: 12 });
const master = wav([music, music]);

/** Prepares the bytes in workers, and has the browser decode the stream that comes out. */
function prepare(bytes) {
  return site.page.evaluate(async (url) => {
    const file = await media.file(url);
    const progress = [];
    const [{ picture, ...tags }, audio] = await Promise.all([
      media.readTags(file),
      media.prepareAudio(file, { onProgress: (fraction) => progress.push(fraction) }),
    ]);
    const context = new OfflineAudioContext(2, 1, audio.stream.sampleRate);
    const { length } = await context.decodeAudioData(await audio.stream.blob.arrayBuffer());
    const cover = picture && (await media.prepareCover(picture)).type;
    return { ...audio, tags, cover, progress, decodedSamples: length };
  }, site.serve(bytes));
}

test('a WAV needs no decoder, and comes out as it does in Node', async () => {
  const { stream, progress, ...audio } = await prepare(master);
  const { stream: expectedStream, ...expected } = await prepareAudioInProcess(new Blob([master]));
  expect(audio).toMatchObject(expected);
  expect(stream.cid).toBe(expectedStream.cid);
  expect(progress).toEqual([...progress].sort((a, b) => a - b));
  expect(progress.length).toBeGreaterThan(2);
  expect(progress.at(-1)).toBe(1);
  expect(site.requested).not.toEqual([]);
  expect(site.requested.join()).not.toMatch(/demuxed|alac|decoder/);
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  test.for(corpus.filter(({ kind }) => kind === 'audio'))('$file', async (entry) => {
    const bytes = corpusBytes(entry.file);
    const audio = await prepare(bytes);
    const { year, key, ...tags } = entry.tags;
    const lossy = /aac|mp3|vorbis|opus/.test(entry.codec);
    expect(Math.abs(audio.durationSeconds - entry.durationSeconds)).toBeLessThan(lossy ? 0.2 : 0.001);
    expect(audio.master.cid).toBe(await cidOf(bytes));
    expect(audio.decodedSamples).toBeGreaterThanOrEqual(audio.stream.samples + audio.stream.leadSamples);
    expect(audio.tags).toMatchObject({ ...tags, ...(key && { key: parseKey(key).value }) });
    expect(audio.tags.readings).toBeUndefined();
    if (year) expect(audio.tags.releaseDate.slice(0, 4)).toBe(String(year));
    expect(audio.cover).toBe(entry.hasCover ? 'image/jpeg' : undefined);
    if (hasFfmpeg && entry.channels <= 2) {
      expect(Math.abs((audio.loudness.lufs ?? -70) - referenceLoudness(bytes))).toBeLessThan(0.5);
    }
  });
});

describe.skipIf(!hasFfmpeg)('kinds the corpus lacks', () => {
  test.each([
    ['a.m4a', 'AAC · 44.1 kHz · stereo', 4],
    ['-ar 96000 a.m4a', 'AAC · 96 kHz · stereo', 4],
    ['-ac 6 a.m4a', 'AAC · 44.1 kHz · 5.1', 4],
    ['-movflags frag_keyframe+empty_moov -f mp4 -', 'AAC · 44.1 kHz · stereo', 1],
    ['-c:a alac a.m4a', 'ALAC · 24-bit · 44.1 kHz · stereo', 4],
    ['-c:a flac a.oga', 'FLAC · 24-bit · 44.1 kHz · stereo', 4],
  ])('%s', async (recipe, description, digits) => {
    const audio = await prepare(convert(master, `-t 2 ${recipe}`));
    expect(audio.master.description).toBe(description);
    expect(audio.durationSeconds).toBeCloseTo(2, digits);
  });
});

test('bad files in a batch leave the others alone', async () => {
  const short = wav([tone(440, 1)]);
  const urls = [short, Buffer.from('text'), master.subarray(0, 5000), short, Buffer.alloc(0), short].map(
    site.serve,
  );
  const results = await site.page.evaluate(async (urls) => {
    const files = await Promise.all(urls.map((url) => media.file(url)));
    return Promise.all(
      files.map((file) =>
        media.prepareAudio(file).then(
          (audio) => audio.durationSeconds,
          (error) => error.code,
        ),
      ),
    );
  }, urls);
  expect(results).toEqual([1, 'not-audio', 'damaged-file', 1, 'empty-file', 1]);
});

test('aborting ends the workers, running or queued', async () => {
  const dataBytes = 8000 * 3600;
  const hour = Buffer.concat([
    wavHeader({ channels: 1, rate: 8000, dataBytes, bits: 8, tag: 1 }),
    Buffer.alloc(dataBytes, 128),
  ]);
  const names = await site.page.evaluate(async (url) => {
    const file = await media.file(url);
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort() };
    return Promise.all([1, 2, 3].map(() => media.prepareAudio(file, options).catch((error) => error.name)));
  }, site.serve(hour));
  expect(names).toEqual(['AbortError', 'AbortError', 'AbortError']);
  await expect.poll(() => site.page.workers().length, { timeout: 20_000 }).toBe(0);
});

describe('a file on disk', () => {
  async function choose(change) {
    const folder = mkdtempSync(join(tmpdir(), 'stemma-media-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'Night Drive.wav');
    writeFileSync(path, master);
    change?.(path);
    await site.page.setInputFiles('input', path);
    return path;
  }
  const outcome = () =>
    site.page.evaluate(async () => {
      const [file] = document.querySelector('input').files;
      const { message } = await media.prepareAudio(file).catch((error) => error);
      return { message, ...(await media.readTags(file)) };
    });

  test('over 2 GiB is refused by its size', async () => {
    await choose((path) => truncateSync(path, 2 ** 31 + 1));
    expect((await outcome()).message).toContain('2 GiB');
  });

  test('that has been deleted is named as gone, not as empty or damaged', async () => {
    rmSync(await choose());
    expect(await outcome()).toEqual({
      title: 'Night Drive',
      message: expect.stringContaining('no longer be read'),
    });
  });
});
