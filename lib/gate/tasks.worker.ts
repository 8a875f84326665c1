import { toStemmaError } from '../errors';
import { runTask } from './tasks';

self.onmessage = async ({ data: { name, args } }: MessageEvent): Promise<void> => {
  try {
    self.postMessage({ result: await runTask(name, args) });
  } catch (error) {
    const { code, message } = toStemmaError(error);
    self.postMessage({ code, message });
  }
};
