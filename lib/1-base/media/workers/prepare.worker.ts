import { toStemmaError } from '../../util/errors';
import type { EncodeSegment } from '../encode/stream-encoder';
import { runPipeline } from '../pipeline';
import type { EncodeReply, PrepareReply, PrepareRequest } from './messages';

/** Finer steps would only make the page render more often. */
const PROGRESS_STEP = 0.01;

function reply(message: PrepareReply): void {
  self.postMessage(message);
}

/** Gives each segment to the first encoder that is free. */
function encodeOn(ports: MessagePort[]): EncodeSegment {
  const idle = [...ports];
  const waiting: ((port: MessagePort) => void)[] = [];
  const release = (port: MessagePort): void => {
    const next = waiting.shift();
    if (next) next(port);
    else idle.push(port);
  };
  return (segment) =>
    new Promise((resolve, reject) => {
      const send = (port: MessagePort): void => {
        port.onmessage = ({ data }: MessageEvent<EncodeReply>): void => {
          release(port);
          if ('mp3' in data) resolve(data.mp3);
          else reject(new Error(data.failure));
        };
        port.postMessage(segment, [segment.left.buffer, segment.right.buffer]);
      };
      const port = idle.shift();
      if (port) send(port);
      else waiting.push(send);
    });
}

self.onmessage = async ({ data: { file, encoders } }: MessageEvent<PrepareRequest>): Promise<void> => {
  let reported = 0;
  const onProgress = (fraction: number): void => {
    if (fraction < reported + PROGRESS_STEP) return;
    reported = fraction;
    reply({ type: 'progress', fraction });
  };
  try {
    const audio = await runPipeline(file, {
      encode: encodeOn(encoders),
      encoders: encoders.length,
      onProgress,
    });
    reply({ type: 'done', audio });
  } catch (error) {
    const { code, message } = toStemmaError(error);
    reply({ type: 'failed', code, message });
  }
};
