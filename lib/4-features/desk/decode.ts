import { checkReadable } from '../../1-base/media/bytes';
import { openAudio } from '../../1-base/media/decode/open';
import { Conformer } from '../../1-base/media/dsp/conformer';
import type { Stereo } from '../../1-base/media/dsp/downmix';
import { damaged, emptyFile } from '../../1-base/media/errors';
import { checkSize } from '../../1-base/media/limits';
import { StemmaError } from '../../1-base/util/errors';
import { MAX_SECONDS, SAMPLE_RATE } from './arrangement';

async function readBlocks(blob: Blob): Promise<Stereo[]> {
  const conformer = new Conformer(SAMPLE_RATE);
  const blocks: Stereo[] = [];
  let samples = 0;
  for await (const block of (await openAudio(blob)).blocks) {
    for (const stereo of conformer.push(block)) {
      blocks.push(stereo);
      samples += stereo[0].length;
    }
    if (samples > MAX_SECONDS * SAMPLE_RATE) {
      throw new StemmaError(
        'too-long',
        `The desk takes sounds of up to ${MAX_SECONDS / 60} minutes. Cut out the part you need and add that.`,
      );
    }
  }
  return [...blocks, ...conformer.flush()];
}

/** Decodes any file that Stemma can publish to stereo at the editor's sample rate. */
export async function decodeSound(blob: Blob): Promise<Stereo> {
  checkSize(blob.size);
  const blocks = await readBlocks(blob).catch(async (error: unknown) => {
    if (error instanceof StemmaError) throw error;
    await checkReadable(blob);
    throw damaged(error);
  });
  const samples = blocks.reduce((sum, [left]) => sum + left.length, 0);
  if (samples === 0) throw emptyFile();
  const sound: Stereo = [new Float32Array(samples), new Float32Array(samples)];
  let offset = 0;
  for (const [left, right] of blocks) {
    sound[0].set(left, offset);
    sound[1].set(right, offset);
    offset += left.length;
  }
  return sound;
}
