import { type IAudioMetadata, type ICommonTagsResult, parseBlob, TimestampFormat } from 'music-metadata';
import { parseIsrc } from '../../music/isrc';
import { parseKey } from '../../music/key';
import { parseTempo } from '../../music/tempo';
import type { Parsed } from '../../util/errors';
import { latin1, readBytes } from '../bytes';
import { chunksOf, readChunk } from '../decode/chunks';
import { type Container, sniff } from '../decode/sniff';
import type { Credit, FileTags, TagText } from '../types';
import { titleFromFileName } from './clean';
import { repairText, withoutGaps } from './text-fields';

/** The type picks the parser, so it must come from the bytes and not from the browser. */
const PARSER_TYPES: Record<Container, string> = {
  wav: 'audio/wav',
  aiff: 'audio/aiff',
  flac: 'audio/flac',
  ogg: 'audio/ogg',
  mp4: 'audio/mp4',
  matroska: 'audio/webm',
  mp3: 'audio/mpeg',
  adts: 'audio/aac',
};

const ID3_SEARCH_BYTES = 64 * 1024;

const ROLES = {
  composer: 'Composer',
  lyricist: 'Lyricist',
  writer: 'Writer',
  arranger: 'Arranger',
  conductor: 'Conductor',
  producer: 'Producer',
  remixer: 'Remixer',
  engineer: 'Engineer',
  mixer: 'Mixing',
  djmixer: 'DJ mix',
} as const;

/** The first native tag with a matching id, for what the parser's common view drops or rounds. */
function nativeText({ native }: IAudioMetadata, id: RegExp): string | undefined {
  const values = Object.values(native).flatMap((tags) => tags.filter((tag) => id.test(tag.id)));
  const value = values
    .map((tag) => tag.value)
    .find((item) => typeof item === 'string' || typeof item === 'number');
  return value?.toString();
}

function parsed<T>(parse: (text: string) => Parsed<T>, text: string | undefined): T | undefined {
  const result = parse(text?.replaceAll('\0', '') ?? '');
  return result.ok ? result.value : undefined;
}

function lrcStamp(ms: number): string {
  const seconds = (Math.floor((ms % 60_000) / 10) / 100).toFixed(2);
  return `[${String(Math.floor(ms / 60_000)).padStart(2, '0')}:${seconds.padStart(5, '0')}]`;
}

function lyricsOf(metadata: IAudioMetadata): string | undefined {
  const all = metadata.common.lyrics ?? [];
  const timed = all.find(
    (item) => item.syncText?.length && item.timeStampFormat === TimestampFormat.milliseconds,
  );
  return (
    timed?.syncText
      .map(({ timestamp, text }) => lrcStamp(timestamp ?? 0) + text.replace(/^\n/, ''))
      .join('\n') ??
    all.find((item) => item.text)?.text ??
    nativeText(metadata, /^(TXXX:)?(USLT|LYRICS|UNSYNCEDLYRICS|©lyr)(-\w+)?$/i)
  );
}

function descriptionOf({ comment = [], description = [] }: ICommonTagsResult): string | undefined {
  // Comments with a name, and rows of hexadecimal, are notes that players leave for themselves.
  const written = comment.filter(
    ({ descriptor }) => !descriptor || /^(comment|description)$/i.test(descriptor),
  );
  return [...written.map(({ text }) => text), ...description].find(
    (text) => text && !/^( ?[\dA-F]{8,16}){2}/.test(text),
  );
}

/** Every artist named, the main one first. */
async function artistsOf({ common, native }: IAudioMetadata, id3: Blob): Promise<string[]> {
  const names = [common.artist ?? common.albumartist ?? [], common.artists ?? []].flat();
  const oldTags = native['ID3v2.3'] ?? native['ID3v2.2'] ?? [];
  const pieces = oldTags.filter(({ id }) => /^TPE?1$/.test(id)).map(({ value }) => String(value));
  if (pieces.length < 2) return names;
  // The parser splits these versions at a slash, and so AC/DC in two. Separate frames really are two artists.
  const frames = latin1(await readBytes(id3, 0, ID3_SEARCH_BYTES)).match(/TPE?1\0/g)?.length ?? 0;
  return frames > 1 ? names : [pieces.join('/')];
}

function creditsOf(common: ICommonTagsResult, [main = '', ...others]: string[]): Credit[] {
  const fields = Object.keys(ROLES) as (keyof typeof ROLES)[];
  return [
    ...others.filter((name) => !main.includes(name)).map((name) => ({ name, role: 'Artist' })),
    ...fields.flatMap((field) => [...new Set(common[field])].map((name) => ({ name, role: ROLES[field] }))),
  ];
}

function releaseDateOf({ releasedate, date, year }: ICommonTagsResult): string | undefined {
  for (const text of [releasedate, date, year]) {
    const [, y, month, day] =
      /^([1-9]\d{3})(?:[-/.]?(0[1-9]|1[0-2])(?:[-/.]?(\d\d))?)?/.exec(String(text)) ?? [];
    if (!y) continue;
    const dayExists =
      new Date(Date.UTC(Number(y), Number(month) - 1, Number(day))).getUTCDate() === Number(day);
    return [y, month, dayExists && day].filter(Boolean).join('-');
  }
  return undefined;
}

function languageOf(code: string | undefined): string | undefined {
  if (!code || !/^[a-z]{2,3}$/i.test(code)) return undefined;
  // Canonical form turns ISO 639-2, which ID3 uses, into ISO 639-1 where there is one.
  const { language } = new Intl.Locale(code);
  return language?.length === 2 ? language : undefined;
}

function explicitOf(metadata: IAudioMetadata): boolean | undefined {
  const rating = nativeText(metadata, /^rtng$|ITUNESADVISORY$/i);
  return rating === '1' || rating === '4' ? true : rating === '2' ? false : undefined;
}

function pictureOf({ picture = [] }: ICommonTagsResult): Blob | undefined {
  const images = picture.filter(({ data }) => data.length > 0);
  const cover = images.find(({ type }) => /front/i.test(type ?? '')) ?? images[0];
  return cover && new Blob([new Uint8Array(cover.data)], { type: cover.format });
}

/** The parser reads AIFF's own text chunks as 7-bit ASCII, which destroys every other letter. */
async function aiffText(blob: Blob, { native }: IAudioMetadata): Promise<TagText> {
  const text: TagText = {};
  if (Object.keys(native).some((format) => format.startsWith('ID3'))) return text;
  for await (const chunk of chunksOf(blob, false)) {
    if (chunk.id === 'NAME') text.title = latin1(await readChunk(blob, chunk));
    if (chunk.id === 'AUTH') text.artist = latin1(await readChunk(blob, chunk));
    if (chunk.id === 'ANNO') text.description = latin1(await readChunk(blob, chunk)).replaceAll('\0', '\n');
  }
  return text;
}

/** A plain WAV of nothing but this one's tag chunks. The parser gives up on RF64 and on unfinished sizes. */
async function wavTagsOf(blob: Blob): Promise<Blob> {
  const parts: BlobPart[] = ['WAVE'];
  for await (const { id, start, size } of chunksOf(blob, true)) {
    if (/^(LIST|id3 )$/i.test(id)) parts.push(blob.slice(start - 8, start + size), new Uint8Array(size % 2));
  }
  const body = new Blob(parts);
  return new Blob(['RIFF', Uint32Array.of(body.size), body]);
}

async function parse(file: Blob): Promise<Partial<FileTags>> {
  const { container, start } = await sniff(file);
  const tagged = container === 'wav' ? await wavTagsOf(file.slice(start)) : file;
  const metadata = await parseBlob(tagged.slice(0, tagged.size, PARSER_TYPES[container]), {
    duration: false,
  });
  const { common } = metadata;
  const artists = await artistsOf(metadata, file.slice(0, start));
  const text = repairText({
    title: common.title,
    artist: artists[0],
    album: common.album,
    genre: common.genre?.[0],
    label: common.label?.[0] ?? common.publisher?.[0],
    description: descriptionOf(common),
    lyrics: lyricsOf(metadata),
    credits: creditsOf(common, artists),
    ...(container === 'aiff' && (await aiffText(file, metadata))),
  });
  return withoutGaps({
    ...text,
    bpm: parsed(
      parseTempo,
      nativeText(metadata, /^(TBPM?|tmpo)$|(^|:)(BPM|TEMPO)$/i) ?? common.bpm?.toString(),
    ),
    key: parsed(parseKey, common.key ?? nativeText(metadata, /(^|:)(INITIAL_?)?KEY$/i)),
    isrc: parsed(parseIsrc, common.isrc?.[0] ?? nativeText(metadata, /(^|:)ISRC$/i)),
    releaseDate: releaseDateOf(common),
    language: languageOf(common.language),
    explicit: explicitOf(metadata),
    trackNumber: common.track.no || undefined,
    discNumber: common.disk.no || undefined,
    picture: pictureOf(common),
  });
}

/** What `readTags` does, on the calling thread. Bad tags are no reason to refuse good audio, so it never throws. */
export async function readFileTags(file: File): Promise<FileTags> {
  const tags = await parse(file).catch(() => ({}));
  return { title: titleFromFileName(file.name), ...tags };
}
