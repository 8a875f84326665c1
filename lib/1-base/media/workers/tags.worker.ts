import { readFileTags } from '../tags/read';

self.onmessage = async ({ data: file }: MessageEvent<File>): Promise<void> => {
  self.postMessage(await readFileTags(file));
};
