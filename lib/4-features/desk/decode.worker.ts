import { serveJob } from '../../1-base/util/worker-job';
import { decodeSound } from './decode';
import type { Decoded } from './jobs';
import { peaksOf } from './peaks';

serveJob(
  async (file: Blob): Promise<Decoded> => {
    const sound = await decodeSound(file);
    return { sound, peaks: peaksOf(sound) };
  },
  ({ sound }) => sound.map(({ buffer }) => buffer),
);
