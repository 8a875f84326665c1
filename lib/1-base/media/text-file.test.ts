import { expect, test } from 'vitest';
import { encodeLegacy } from './testing/legacy-text';
import { noise, tone, wav } from './testing/signals';
import { readLyricsFile } from './text-file';

const read = (...parts) => readLyricsFile(new Blob(parts));
const RUSSIAN = '[00:01.00]Тихая ночь над рекой\n[00:05.50]Поёт о весне';
const JAPANESE = '[00:01.00]静かな夜に\n[00:05.50]春の歌をうたう';
const FRENCH = 'L’été s’en va\n\nÀ bientôt, mon cœur';

test.each([RUSSIAN, JAPANESE, FRENCH, 'Plain words'])('Unicode in every form: %j', async (text) => {
  for (const mark of ['', '\uFEFF']) {
    const windows = mark + text.replaceAll('\n', '\r\n');
    for (const bytes of [
      Buffer.from(windows),
      Buffer.from(windows, 'utf16le'),
      Buffer.from(windows, 'utf16le').swap16(),
    ]) {
      expect(await read(bytes)).toBe(text);
    }
  }
});

test.each([
  ['windows-1251', RUSSIAN],
  ['koi8-r', RUSSIAN],
  ['shift_jis', JAPANESE],
  ['windows-1252', FRENCH],
  ['gbk', '安静的夜晚\n唱一首春天的歌'],
  ['big5', '安靜的夜晚\n唱一首春天的歌'],
  ['windows-1251', `${'An English verse\n'.repeat(200)}${RUSSIAN}`],
])('%s', async (encoding, text) => expect(await read(encodeLegacy(text, encoding))).toBe(text));

test.each([
  ['random bytes', noise(5000), 'bad-input'],
  ['audio', wav([tone(440, 2)]), 'bad-input'],
  ['rich text', '{\\rtf1 words}', 'bad-input'],
  ['blank lines', ' \n\n', 'empty-file'],
  ['a novel', 'word '.repeat(10_001), 'too-large'],
  ['a library', 'слово '.repeat(100_000), 'too-large'],
])('refuses %s', (_, part, code) => expect(read(part)).rejects.toMatchObject({ code }));
