import { speakersOf } from '../dsp/speakers';
import { browserLacks, damaged } from '../errors';
import type { PacketDecoder } from './packet-decoders';
import type { PcmBlock } from './source';

function blockOf(data: AudioData): PcmBlock {
  const channels = Array.from({ length: data.numberOfChannels }, (_, planeIndex) => {
    const channel = new Float32Array(data.numberOfFrames);
    data.copyTo(channel, { planeIndex, format: 'f32-planar' });
    return channel;
  });
  return { channels, sampleRate: data.sampleRate, speakers: speakersOf('wav', channels.length) };
}

async function isSupported(config: AudioDecoderConfig): Promise<boolean> {
  if (typeof AudioDecoder === 'undefined') return false;
  return (await AudioDecoder.isConfigSupported(config).catch(() => undefined))?.supported === true;
}

/** Decodes through WebCodecs. This is for AAC, which has no small decoder under a licence we can ship. */
export async function browserDecoder(name: string, config: AudioDecoderConfig): Promise<PacketDecoder> {
  if (!(await isSupported(config))) throw browserLacks(name);

  const ready: PcmBlock[] = [];
  let failure: unknown;
  let wake = (): void => {};
  const fail = (error: unknown): void => {
    failure = error;
    wake();
  };
  const decoder = new AudioDecoder({
    output(data) {
      try {
        ready.push(blockOf(data));
      } catch (error) {
        fail(error);
      } finally {
        data.close();
      }
    },
    error: fail,
  });
  decoder.addEventListener('dequeue', () => wake());
  decoder.configure(config);

  const take = (): PcmBlock[] => {
    if (failure) throw damaged(failure);
    return ready.splice(0);
  };
  let timestamp = 0;
  return {
    name,
    async decode(packets) {
      for (const data of packets) {
        decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data }));
        // Output is counted by samples; the decoder only needs times that look plausible.
        timestamp += Math.round(1024e6 / config.sampleRate);
      }
      while (decoder.decodeQueueSize > 0 && !failure) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      return take();
    },
    async flush() {
      await decoder.flush();
      return take();
    },
    close() {
      if (decoder.state !== 'closed') decoder.close();
    },
  };
}
