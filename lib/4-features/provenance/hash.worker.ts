import { checkReadable, readChunks } from '../../1-base/media/bytes';
import { cidOf } from '../../1-base/media/cid';
import { serveJob } from '../../1-base/util/worker-job';

serveJob(async (file: Blob, onProgress): Promise<string> => {
  // A folder or a vanished file can report no size, and must not pass for an empty file.
  await checkReadable(file);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let read = 0;
    for await (const chunk of readChunks(file, 2 * 1024 ** 2)) {
      yield chunk;
      read += chunk.length;
      onProgress(read / file.size);
    }
  }
  return cidOf(chunks());
});
