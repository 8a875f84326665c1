/** MP3 and ADTS have no signature: they are known by a chain of frame headers. */

export type MpegHeader = {
  length: number;
  layer: number;
  sampleRate: number;
  channels: number;
  samples: number;
  /** Bytes between the header and the main data, or a Xing tag, in layer III. */
  sideInfoBytes: number;
};

const KBPS = {
  layer1: [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRateLayer1: [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  lowRate: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};

/** Enough that noise does not pass for audio. */
const CHAIN = 5;

export function readMpegHeader(bytes: Uint8Array, at: number): MpegHeader | undefined {
  if (bytes[at] !== 0xff) return undefined;
  const [, b1 = 0, b2 = 0, b3 = 0] = bytes.subarray(at, at + 4);
  const version = (b1 >> 3) & 3;
  const layer = 4 - ((b1 >> 1) & 3);
  const baseRate = [44100, 48000, 32000][(b2 >> 2) & 3];
  if (b1 < 0xe0 || version === 1 || layer === 4 || !baseRate) return undefined;

  const mpeg1 = version === 3;
  const tables = mpeg1
    ? [KBPS.layer1, KBPS.layer2, KBPS.layer3]
    : [KBPS.lowRateLayer1, KBPS.lowRate, KBPS.lowRate];
  const kbps = tables[layer - 1]?.[b2 >> 4];
  if (!kbps) return undefined;

  const sampleRate = baseRate / (mpeg1 ? 1 : version === 2 ? 2 : 4);
  const samples = layer === 1 ? 384 : layer === 3 && !mpeg1 ? 576 : 1152;
  const slot = layer === 1 ? 4 : 1;
  const length = (Math.floor((samples * kbps * 125) / slot / sampleRate) + ((b2 >> 1) & 1)) * slot;
  const channels = b3 >> 6 === 3 ? 1 : 2;
  const sideInfoBytes = mpeg1 ? (channels === 1 ? 17 : 32) : channels === 1 ? 9 : 17;
  return { length, layer, sampleRate, channels, samples, sideInfoBytes };
}

function adtsLength(bytes: Uint8Array, at: number): number | undefined {
  if (bytes[at] !== 0xff) return undefined;
  const [, b1 = 0, b2 = 0, b3 = 0, b4 = 0, b5 = 0] = bytes.subarray(at, at + 6);
  const length = ((b3 & 3) << 11) | (b4 << 3) | (b5 >> 5);
  return (b1 & 0xf6) === 0xf0 && ((b2 >> 2) & 15) < 13 && length > 7 ? length : undefined;
}

/** The version, layer and sample rate, which stay the same from frame to frame. */
function kindAt(bytes: Uint8Array, at: number): number {
  return (((bytes[at + 1] ?? 0) & 0xfe) << 8) | ((bytes[at + 2] ?? 0) & 0x0c);
}

function chains(bytes: Uint8Array, offset: number, lengthAt: (at: number) => number | undefined): boolean {
  let at = offset;
  for (let frames = 0; frames < CHAIN; frames++) {
    // A file of only a few frames counts if it starts with them.
    if (at + 6 > bytes.length) return offset === 0 && frames > 1;
    const length = lengthAt(at);
    if (!length || kindAt(bytes, at) !== kindAt(bytes, offset)) return false;
    at += length;
  }
  return true;
}

/** Finds where a run of MP3 or ADTS frames starts. */
export function findFrames(bytes: Uint8Array): { container: 'mp3' | 'adts'; offset: number } | undefined {
  for (let offset = bytes.indexOf(0xff); offset >= 0; offset = bytes.indexOf(0xff, offset + 1)) {
    if (chains(bytes, offset, (at) => readMpegHeader(bytes, at)?.length)) return { container: 'mp3', offset };
    if (chains(bytes, offset, (at) => adtsLength(bytes, at))) return { container: 'adts', offset };
  }
  return undefined;
}
