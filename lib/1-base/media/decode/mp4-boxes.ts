import { latin1, readBytes, viewOf } from '../bytes';
import { damaged, notAudio, protectedFile, truncated } from '../errors';
import type { ContainerFacts } from './source';

const MAX_INDEX_BYTES = 64 * 1024 ** 2;
const PROTECTED_ENTRIES = ['drms', 'enca', 'aavd'];

function* childrenOf(bytes: Uint8Array): Generator<{ type: string; body: Uint8Array }> {
  for (let at = 0, size = 0; at + 8 <= bytes.length; at += size) {
    size = viewOf(bytes).getUint32(at);
    if (size < 8) return;
    yield { type: latin1(bytes, at + 4, 4), body: bytes.subarray(at + 8, at + size) };
  }
}

function find(bytes: Uint8Array, ...[type, ...rest]: string[]): Uint8Array[] {
  const bodies = [...childrenOf(bytes)].filter((box) => box.type === type).map((box) => box.body);
  return rest.length === 0 ? bodies : bodies.flatMap((body) => find(body, ...rest));
}

async function readMovieBox(blob: Blob): Promise<Uint8Array> {
  let movie: Uint8Array | undefined;
  for (let at = 0, size = 0; at + 8 <= blob.size; at += size) {
    const header = await readBytes(blob, at, 16);
    const type = latin1(header, 4, 4);
    if (at === 0 && /^(hei[cx]|mif1|avif)$/.test(latin1(header, 8, 4))) throw notAudio();
    size = viewOf(header).getUint32(0) || blob.size - at;
    const headerBytes = size === 1 ? 16 : 8;
    if (size === 1) size = Number(viewOf(header).getBigUint64(8));
    if (size < headerBytes) break;
    // Any other box that overruns is a stray tag after the end.
    if (at + size > blob.size && /^(mdat|moov|moof)$/.test(type)) throw truncated();
    if (type !== 'moov') continue;
    if (size > MAX_INDEX_BYTES) throw damaged();
    movie = await readBytes(blob, at + headerBytes, size - headerBytes);
  }
  // The index is often last, so it is the first thing an unfinished file lacks.
  if (!movie) throw truncated();
  return movie;
}

function gaplessOf(movie: Uint8Array): ContainerFacts['gapless'] {
  for (const meta of find(movie, 'udta', 'meta')) {
    for (const item of find(meta.subarray(4), 'ilst', '----')) {
      const note = /iTunSMPB.{16} \w{8} ([\dA-F]{8}) \w{8} ([\dA-F]{16})/s.exec(latin1(item, 0, 256));
      const [skip = 0, samples = 0] = note?.slice(1).map((hex) => Number.parseInt(hex, 16)) ?? [];
      if (samples > 0) return { skip, samples };
    }
  }
  return undefined;
}

/** Refuses an MP4 file that is cut short or copy-protected. */
export async function inspectMp4(blob: Blob): Promise<ContainerFacts> {
  const movie = await readMovieBox(blob);
  const entries = find(movie, 'trak', 'mdia', 'minf', 'stbl', 'stsd').flatMap((table) => [
    ...childrenOf(table.subarray(8)),
  ]);
  if (entries.some(({ type }) => PROTECTED_ENTRIES.includes(type))) throw protectedFile();

  // QuickTime nests the setup deeper than MP4 does, but in both it is the last box called "alac".
  const alac = entries.find(({ type }) => type === 'alac')?.body;
  const alacCookie = alac?.subarray(latin1(alac, 0, 512).lastIndexOf('$alac') + 9);
  return { alacCookie, gapless: gaplessOf(movie) };
}
