import type { PcmBlock } from '../decode/source';
import { unsupported } from '../errors';
import { downmix, type Stereo } from './downmix';
import { Resampler } from './resampler';

export type StreamRate = 44100 | 48000;

const MIN_RATE = 4000;
const MAX_RATE = 384_000;

/** The stream's sample rate. It stays in the master's family of rates, where the ratio is simplest. */
export function streamRateFor(masterRate: number): StreamRate {
  return masterRate % 11_025 === 0 ? 44100 : 48000;
}

/** Turns blocks of any layout and rate, even a rate that changes midway, into stereo at the stream's rate. */
export class Conformer {
  private inputRate: number;
  private resampler: Resampler | undefined;

  constructor(private readonly rate: StreamRate) {
    this.inputRate = rate;
  }

  *push({ channels, speakers, sampleRate }: PcmBlock): Generator<Stereo> {
    if (sampleRate !== this.inputRate) {
      if (!(sampleRate >= MIN_RATE && sampleRate <= MAX_RATE))
        throw unsupported(`audio sampled at ${sampleRate} Hz`);
      yield* this.flush();
      this.inputRate = sampleRate;
      this.resampler = sampleRate === this.rate ? undefined : new Resampler(sampleRate, this.rate);
    }
    const stereo = downmix(channels, speakers);
    yield this.resampler?.push(stereo) ?? stereo;
  }

  *flush(): Generator<Stereo> {
    if (this.resampler) yield this.resampler.flush();
  }
}
