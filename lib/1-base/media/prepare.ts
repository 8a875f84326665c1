import { createSegmentEncoder } from './encode/lame';
import { runPipeline } from './pipeline';
import type { PreparedAudio } from './types';

/**
 * What `prepareAudio` does, with the same result, on the calling thread.
 * In Node it reads every format but AAC, which needs a browser's decoder.
 */
export async function prepareAudioInProcess(blob: Blob): Promise<PreparedAudio> {
  return runPipeline(blob, { encode: await createSegmentEncoder(), encoders: 1 });
}
