import { createSegmentEncoder } from '../encode/lame';
import type { Segment } from '../encode/stream-encoder';
import type { EncodeReply } from './messages';

const encoder = createSegmentEncoder();

self.onmessage = ({ data: port }: MessageEvent<MessagePort>): void => {
  port.onmessage = async ({ data: segment }: MessageEvent<Segment>): Promise<void> => {
    try {
      const mp3 = await (await encoder)(segment);
      port.postMessage({ mp3 } satisfies EncodeReply, [mp3.buffer]);
    } catch (error) {
      port.postMessage({ failure: String(error) } satisfies EncodeReply);
    }
  };
};
