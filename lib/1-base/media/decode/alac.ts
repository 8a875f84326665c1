import { viewOf } from '../bytes';
import { damaged } from '../errors';
import { BitReader } from './bit-reader';

/** Apple Lossless. No browser but Safari decodes it, and the maintained packages are GPL. */

export type AlacConfig = {
  frameLength: number;
  bits: number;
  historyRate: number;
  initialHistory: number;
  riceLimit: number;
  channels: number;
  sampleRate: number;
};

type Predictor = { twoPass: boolean; shift: number; historyRate: number; weights: Int16Array };

const ELEMENT = { single: 0, pair: 1, lfe: 3 };
const MAX_FRAME_LENGTH = 65_536;
const FIRST_DIFFERENCE = 31;

export function readAlacConfig(cookie: Uint8Array): AlacConfig {
  const view = viewOf(cookie);
  const config = {
    frameLength: view.getUint32(0),
    bits: view.getUint8(5),
    historyRate: view.getUint8(6),
    initialHistory: view.getUint8(7),
    riceLimit: view.getUint8(8),
    channels: view.getUint8(9),
    sampleRate: view.getUint32(20),
  };
  if (config.frameLength > MAX_FRAME_LENGTH || ![16, 20, 24, 32].includes(config.bits)) throw damaged();
  return config;
}

/** A Golomb code with divisor 2^k − 1. Nine ones escape to a plain number. */
function readGolomb(reader: BitReader, k: number, escapeBits: number): number {
  const quotient = Math.clz32(~reader.peek());
  if (quotient > 8) {
    reader.position += 9;
    return reader.unsigned(escapeBits);
  }
  reader.position += quotient + 1;
  const remainder = reader.peek() >>> (32 - k);
  reader.position += remainder > 1 ? k : k - 1;
  return (quotient << k) - quotient + (remainder > 1 ? remainder - 1 : 0);
}

function readResiduals(
  reader: BitReader,
  config: AlacConfig,
  rate: number,
  bits: number,
  out: Int32Array,
): void {
  let history = config.initialHistory;
  let afterZeros = 0;
  for (let i = 0; i < out.length; i++) {
    const k = Math.min(31 - Math.clz32((history >> 9) + 3), config.riceLimit);
    const code = readGolomb(reader, k, bits) + afterZeros;
    out[i] = (code >>> 1) ^ -(code & 1);
    afterZeros = 0;
    history = code > 0xffff ? 0xffff : history + code * rate - ((history * rate) >> 9);
    // In quiet passages a run of zeros follows, and the value after it cannot be zero.
    if (history < 128 && i + 1 < out.length) {
      const run = readGolomb(
        reader,
        Math.min(Math.clz32(history) - 24 + ((history + 16) >> 6), config.riceLimit),
        16,
      );
      i += run;
      afterZeros = run < 0xffff ? 1 : 0;
      history = 0;
    }
  }
}

function integrate(samples: Int32Array, end: number, unusedBits: number): void {
  for (let i = 1; i < Math.min(end, samples.length); i++) {
    samples[i] = (((samples[i - 1] ?? 0) + (samples[i] ?? 0)) << unusedBits) >> unusedBits;
  }
}

/** Turns residuals into samples, in place, with a filter that adapts to the sign of each error. */
function predict(samples: Int32Array, { twoPass, shift, weights }: Predictor, bits: number): void {
  const order = weights.length;
  const unusedBits = 32 - bits;
  if (twoPass) integrate(samples, samples.length, unusedBits);
  if (order === 0) return;
  const warmUp = order === FIRST_DIFFERENCE ? samples.length : order + 1;
  integrate(samples, warmUp, unusedBits);

  for (let i = warmUp; i < samples.length; i++) {
    const base = samples[i - order - 1] ?? 0;
    let error = samples[i] ?? 0;
    let sum = (1 << shift) >> 1;
    for (let j = 0; j < order; j++)
      sum = (sum + Math.imul(weights[j] ?? 0, (samples[i - 1 - j] ?? 0) - base)) | 0;
    samples[i] = (((sum >> shift) + base + error) << unusedBits) >> unusedBits;

    const direction = Math.sign(error);
    for (let j = order - 1; j >= 0 && error * direction > 0; j--) {
      const difference = base - (samples[i - 1 - j] ?? 0);
      const nudge = Math.imul(Math.sign(difference), direction);
      weights[j] = (weights[j] ?? 0) - nudge;
      error -= (Math.imul(difference, nudge) >> shift) * (order - j);
    }
  }
}

function readPredictor(reader: BitReader, config: AlacConfig): Predictor {
  const twoPass = reader.unsigned(4) !== 0;
  const shift = reader.unsigned(4);
  const historyRate = (reader.unsigned(3) * config.historyRate) >> 2;
  const weights = new Int16Array(reader.unsigned(5)).map(() => reader.signed(16));
  return { twoPass, shift, historyRate, weights };
}

function readCompressed(
  reader: BitReader,
  config: AlacConfig,
  lowBits: number,
  channels: Int32Array[],
): void {
  const mixShift = reader.unsigned(8);
  const mixWeight = reader.signed(8);
  const parts = channels.map((samples) => ({ samples, predictor: readPredictor(reader, config) }));
  const [left = new Int32Array(), right] = channels;

  // The lowest bytes of deep samples are noise, and are stored as they are, ahead of the rest.
  const lowStart = reader.position;
  reader.position += lowBits * channels.length * left.length;
  const bits = config.bits - lowBits + channels.length - 1;
  for (const { samples, predictor } of parts) {
    readResiduals(reader, config, predictor.historyRate, bits, samples);
    predict(samples, predictor, bits);
  }
  if (right && mixWeight !== 0) {
    for (let i = 0; i < left.length; i++) {
      const side = right[i] ?? 0;
      const unmixed = (left[i] ?? 0) - (Math.imul(side, mixWeight) >> mixShift);
      right[i] = unmixed;
      left[i] = unmixed + side;
    }
  }
  if (lowBits === 0) return;
  const end = reader.position;
  reader.position = lowStart;
  for (let i = 0; i < left.length; i++) {
    for (const samples of channels) samples[i] = ((samples[i] ?? 0) << lowBits) | reader.unsigned(lowBits);
  }
  reader.position = end;
}

function readElement(reader: BitReader, config: AlacConfig, count: number): Int32Array[] {
  reader.position += 16;
  const hasLength = reader.unsigned(1);
  const lowBits = reader.unsigned(2) * 8;
  const verbatim = reader.unsigned(1);
  const length = hasLength ? reader.unsigned(32) : config.frameLength;
  if (length > config.frameLength) throw damaged();

  const channels = Array.from({ length: count }, () => new Int32Array(length));
  if (!verbatim) readCompressed(reader, config, lowBits, channels);
  else
    for (let i = 0; i < length; i++) for (const samples of channels) samples[i] = reader.signed(config.bits);
  return channels;
}

/** One packet's channels, in the order they are stored. */
export function decodeAlacPacket(packet: Uint8Array, config: AlacConfig): Float32Array[] {
  const reader = new BitReader(packet);
  const scale = 2 ** (1 - config.bits);
  const channels: Float32Array[] = [];
  while (channels.length < config.channels) {
    const element = reader.unsigned(3);
    if (!Object.values(ELEMENT).includes(element)) throw damaged();
    for (const samples of readElement(reader, config, element === ELEMENT.pair ? 2 : 1)) {
      const out = new Float32Array(samples.length);
      for (let i = 0; i < out.length; i++) out[i] = (samples[i] ?? 0) * scale;
      channels.push(out);
    }
  }
  return channels;
}
