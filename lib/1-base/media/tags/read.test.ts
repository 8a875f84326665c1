import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { prepareAudioInProcess } from '../prepare';
import { bytesOf, convert, hasFfmpeg } from '../testing/ffmpeg';
import { encodeLegacy } from '../testing/legacy-text';
import { id3, tone, wav } from '../testing/signals';
import { cutText, titleFromFileName } from './clean';
import { readFileTags } from './read';

const master = wav([tone(440, 0.5)]);
const mp3 = await bytesOf((await prepareAudioInProcess(new Blob([master]))).stream.blob);
const read = (...parts) => readFileTags(new File(parts, 'name.bin'));
const readTitle = (title, encoding) => read(id3({ TIT2: encodeLegacy(title, encoding) }), mp3);
const each = (encoding, titles) => titles.split('|').map((title) => [encoding, title]);

test.each([
  ...each(
    'windows-1252',
    'Björk|Sigur Rós|Mötley Crüe|Beyoncé|Déjà vu|Größe|Coração|Ágætis byrjun|Hyvää yötä|Don’t Stop|¿Qué pasó?|CAFÉ|Été|À la folie|Þú|Über|Røyksopp|Ça va|MØ|Señor|© 2004|Maître|Öl|Sí|Måneskin|Cœur',
  ),
  ...each(
    'windows-1251',
    'Группа крови|Кино|Звезда по имени Солнце|Я свободен|Океан Ельзи|Весна (remix)|Ночь|любовь|ЗЕМФИРА',
  ),
  ...each('koi8-r', 'Группа крови'),
  ...each('ibm866', 'Группа крови'),
  ...each('shift_jis', '夜に駆ける|宇多田ヒカル|さくら|東京事変|ありがとう、さあ|Love ソング'),
  ...each('euc-jp', '上を向いて歩こう'),
  ...each('gbk', '月亮代表我的心|周杰伦|青花瓷|我的未来不是梦|海阔天空'),
  ...each('big5', '月亮代表我的心|鄧麗君'),
  ...each('euc-kr', '사랑의 노래'),
])('%s: %s', async (encoding, title) => {
  const tags = await readTitle(title, encoding);
  expect(tags.title).toBe(title);
  if (encoding === 'windows-1252' || title.length > 6) expect(tags.readings).toBeUndefined();
});

test.each([
  ['windows-1251', 'ДДТ'],
  ['windows-1251', 'Я'],
  ['gbk', '童话'],
  ['gbk', '爱'],
  ['shift_jis', '桜'],
  ['big5', '晴天'],
])('too few letters to be sure, but on offer: %s %s', async (encoding, title) => {
  const tags = await readTitle(title, encoding);
  expect(tags.readings?.map(({ text }) => text.title) ?? [tags.title]).toContain(title);
  expect(tags.readings?.[0].text.title ?? tags.title).toBe(tags.title);
});

test.each(['Björk', 'Voilà', 'Группа крови', '夜に駆ける', '🎹'])(
  'UTF-8 that claims to be Latin-1: %s',
  async (title) => {
    expect(await read(id3({ TIT2: Buffer.from(title) }), mp3)).toEqual({ title });
  },
);

test('ID3v1 cut in the middle of a character', async () => {
  const tag = Buffer.alloc(128).fill(255, 127);
  tag.write('TAG');
  encodeLegacy(`1${'我的未来不是梦'.repeat(3)}`, 'gbk').copy(tag, 3, 0, 30);
  expect((await read(mp3, tag)).title).toBe(`1${'我的未来不是梦'.repeat(2)}`);
});

test('the musical fields', async () => {
  const lyrics = '[00:01.00]One\n[00:02.50]Two';
  const frames = {
    TPE1: 'AC/DC',
    TBPM: '127.5',
    TKEY: 'F#m',
    TSRC: 'us-s1z-99-00001',
    TLAN: 'ger',
    TRCK: '3/12',
    USLT: `eng\0${lyrics}`,
    TXXX: 'ITUNESADVISORY\x001',
  };
  expect(await read(id3(frames), mp3)).toEqual({
    title: 'name',
    artist: 'AC/DC',
    bpm: 127.5,
    key: '11A',
    isrc: 'USS1Z9900001',
    language: 'de',
    trackNumber: 3,
    lyrics,
    explicit: true,
  });
});

test('stray NULs, overlong text and nonsense are cleaned', async () => {
  const frames = {
    TIT2: '\0Night\0Drive\x07\0\0',
    TALB: 'a'.repeat(999),
    TCON: 'b'.repeat(99),
    TBPM: '0',
    TKEY: 'o',
    TYER: '0000',
  };
  expect(await read(id3(frames), mp3)).toEqual({
    title: 'Night Drive',
    album: 'a'.repeat(200),
    genre: 'b'.repeat(60),
  });
});

test('text is cut between characters as people see them', () => {
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom('a', 'e\u0301', '👩‍👩‍👧', '🇸🇪', '𝄞')),
      fc.nat(30),
      (parts, limit) => {
        const prefixes = ['', ...parts.map((_, i) => parts.slice(0, i + 1).join(''))];
        expect(cutText(parts.join(''), limit)).toBe(prefixes.findLast((prefix) => prefix.length <= limit));
      },
    ),
    { seed: 1 },
  );
});

test.each([
  ['03 - Night_Drive.wav', 'Night Drive'],
  ['01 Intro.aiff', 'Intro'],
  ['99 Problems.mp3', '99 Problems'],
  ['1999.flac', '1999'],
  ['Mix v1.2', 'Mix v1.2'],
  ['.wav', 'Untitled'],
])('the file %j is titled %j', (name, title) => expect(titleFromFileName(name)).toBe(title));

test('unreadable tags leave the name', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 60 }), async (junk) => {
      expect((await read('ID3\x03\0\0\0\0\0\x20', junk, mp3)).title).toBeTruthy();
    }),
    { seed: 1, numRuns: 30 },
  );
  expect(await read()).toEqual({ title: 'name' });
});

describe.skipIf(!hasFfmpeg)('in every container', () => {
  test.each([
    'a.wav',
    '-rf64 always a.wav',
    'a.aiff',
    'a.flac',
    'a.mp3',
    'a.m4a',
    '-c:a alac a.m4a',
    '-c:a libvorbis a.ogg',
    'a.opus',
    'a.webm',
  ])('%s', async (recipe) => {
    const tags = await read(
      convert(master, `-metadata title=Ночь_é -metadata artist=Björk -metadata author=Björk ${recipe}`),
    );
    expect(tags).toMatchObject({ title: 'Ночь_é', artist: 'Björk' });
  });
});
