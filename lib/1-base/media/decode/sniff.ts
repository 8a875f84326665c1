import { checkReadable, latin1, readBytes, viewOf } from '../bytes';
import { emptyFile, notAudio, protectedFile, truncated, unsupported } from '../errors';
import { findFrames } from './frame-sync';

export type Container = 'wav' | 'aiff' | 'flac' | 'ogg' | 'mp4' | 'matroska' | 'mp3' | 'adts';

const HEAD_BYTES = 64 * 1024;

const SIGNATURES: [RegExp, Container][] = [
  [/^(RIFF|RF64|BW64).{4}WAVE/s, 'wav'],
  [/^FORM.{4}AIF[FC]/s, 'aiff'],
  [/^fLaC/, 'flac'],
  [/^OggS/, 'ogg'],
  [/^.{4}(ftyp|moov|mdat|wide)/s, 'mp4'],
  [/^.E\xdf\xa3/s, 'matroska'],
];

const OTHER_AUDIO: [RegExp, string][] = [
  [/^caff/, 'Core Audio (CAF) files'],
  [/^riff\./, 'Wave64 files'],
  [/^RIFX/, 'big-endian WAV files'],
  [/^MAC /, "Monkey's Audio files"],
  [/^wvpk/, 'WavPack files'],
  [/^(DSD |FRM8)/, 'DSD files'],
  [/^#!AMR/, 'AMR files'],
  [/^\.snd/, 'Sun AU files'],
  [/^\vw/, 'Dolby Digital files'],
  [/^MThd/, 'MIDI files, which hold notes and no sound'],
];

/** Files that can hold MP3 frames without being audio: archives, documents, pictures and AVI. */
const NEVER_AUDIO = /^(PK[^ -~]|%PDF|\x89PNG|\xff\xd8\xff|GIF8|RIFF|Rar!)/;

const ASF_HEADER = '0&\xb2u\x8ef\xcf\x11';
const ASF_ENCRYPTION = ['\xfb\xb3\x11"#\xbd\xd2\x11', '\x14\xe6\x8a)"&\x17L'];

/** Where the audio begins, past the ID3v2 tags that taggers put in front of any format. */
async function skipId3(blob: Blob): Promise<number> {
  let start = 0;
  for (;;) {
    const header = await readBytes(blob, start, 10);
    if (header.length < 10 || latin1(header, 0, 3) !== 'ID3' || (header[3] ?? 0) > 4) return start;
    const size = header.subarray(6).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const footer = (header[5] ?? 0) & 0x10 ? 10 : 0;
    start += 10 + size + footer;
  }
}

/** Drops the ID3v1 and APE tags, which a decoder would take for damage, or even for frames. */
export async function withoutTrailingTags(blob: Blob): Promise<Blob> {
  let end = blob.size;
  if (end > 128 && latin1(await readBytes(blob, end - 128, 3)) === 'TAG') end -= 128;
  const footer = await readBytes(blob, Math.max(0, end - 32), 32);
  if (footer.length === 32 && latin1(footer, 0, 8) === 'APETAGEX') {
    const view = viewOf(footer);
    const size = view.getUint32(12, true) + (view.getUint32(20, true) >>> 31) * 32;
    if (size < end) end -= size;
  }
  return blob.slice(0, end);
}

/** Names the container by its bytes, and says where it starts. Throws for anything else. */
export async function sniff(blob: Blob): Promise<{ container: Container; start: number }> {
  await checkReadable(blob);
  const start = await skipId3(blob);
  if (start > blob.size) throw truncated();
  const head = await readBytes(blob, start, HEAD_BYTES);
  if (head.length === 0) throw emptyFile();

  const signature = latin1(head, 0, 16);
  const container = SIGNATURES.find(([pattern]) => pattern.test(signature))?.[1];
  if (container) return { container, start };
  if (signature.startsWith(ASF_HEADER)) {
    const header = latin1(head);
    throw ASF_ENCRYPTION.some((id) => header.includes(id))
      ? protectedFile()
      : unsupported('Windows Media files');
  }
  const other = OTHER_AUDIO.find(([pattern]) => pattern.test(signature))?.[1];
  if (other) throw unsupported(other);

  const frames = NEVER_AUDIO.test(signature) ? undefined : findFrames(head);
  if (!frames) throw notAudio();
  return { container: frames.container, start: start + frames.offset };
}
