import { randomBytes } from 'node:crypto';
import { createCanvas } from '@napi-rs/canvas';
import { tone, wavHeader } from '../1-base/media/testing/signals';

function chunk(id, body) {
  const header = Buffer.from(`${id}....`);
  header.writeUInt32LE(body.length, 4);
  return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
}

const frame = (id, body) => {
  const header = Buffer.alloc(10);
  header.write(id);
  header.writeUInt32BE(body.length, 4);
  return Buffer.concat([header, body]);
};

const FRAMES = { title: 'TIT2', artist: 'TPE1', album: 'TALB', genre: 'TCON', track: 'TRCK', bpm: 'TBPM' };

/** A string is written as UTF-16. A Buffer is written as it is and labelled Latin-1, as old taggers did. */
function id3({ cover, ...tags }) {
  const text = (value) =>
    Buffer.isBuffer(value) ? [Buffer.of(0), value] : [Buffer.of(1), Buffer.from(`\ufeff${value}`, 'utf16le')];
  const frames = Object.entries(tags).map(([name, value]) => frame(FRAMES[name], Buffer.concat(text(value))));
  if (cover) frames.push(frame('APIC', Buffer.concat([Buffer.from('\0image/png\0\x03\0'), cover])));
  const body = Buffer.concat(frames);
  const size = [21, 14, 7, 0].map((shift) => (body.length >> shift) & 0x7f);
  return Buffer.concat([Buffer.from('ID3\x03\0\0'), Buffer.from(size), body]);
}

/**
 * A 24-bit stereo WAV in the form that `setInputFiles` takes. No two have the same CID.
 * `tags` takes title, artist, album, genre, track, bpm and cover (image bytes).
 */
export function wavFile({
  name = 'take.wav',
  seconds = 3,
  rate = 48000,
  level = 0.25,
  samples = tone(440, seconds, rate, level),
  tags = undefined,
} = {}) {
  const data = Buffer.alloc(samples.length * 6);
  for (let index = 0; index < samples.length * 2; index++)
    data.writeIntLE(Math.round(samples[index >> 1] * 0x7fffff), index * 3, 3);
  const header = wavHeader({ channels: 2, rate, dataBytes: data.length, bits: 24, tag: 1 });
  const buffer = Buffer.concat([
    header,
    data,
    chunk('JUNK', randomBytes(16)),
    ...(tags ? [chunk('id3 ', id3(tags))] : []),
  ]);
  buffer.writeUInt32LE(buffer.length - 8, 4);
  return { name, mimeType: 'audio/wav', buffer };
}

/** A solid-colour PNG. */
export async function pngFile(background = '#3366cc', width = 300, height = 200) {
  const canvas = createCanvas(width, height);
  Object.assign(canvas.getContext('2d'), { fillStyle: background }).fillRect(0, 0, width, height);
  return { name: 'cover.png', mimeType: 'image/png', buffer: await canvas.encode('png') };
}

/** One tone cut into WAVs of `seconds` each, off any zero crossing or MP3 frame boundary. */
export function toneInPieces(count, seconds) {
  const length = Math.round(seconds * 48000) + 37;
  const whole = tone(440, (count * length) / 48000, 48000, 0.5);
  return Array.from({ length: count }, (_, index) =>
    wavFile({ samples: whole.subarray(index * length, (index + 1) * length) }),
  );
}
