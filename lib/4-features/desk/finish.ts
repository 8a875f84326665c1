import { safeFileName } from '../../1-base/text/file-name';
import { StemmaError } from '../../1-base/util/errors';
import type { JobOptions } from '../../1-base/util/worker-job';
import { audibleLanes, nameOf, parentTrackIds, soundOf, sourceKey } from './arrangement';
import { renderInWorker } from './jobs';
import { audioOf, type DeskState } from './state';

export type RenderedRemix = { file: File; parentTrackIds: string[]; bpm: number };

/**
 * Renders the editor's mix to a file for publishing.
 * Refuses while a lane that should be heard has no sound, rather than publish a remix without it.
 */
export async function renderRemix(state: DeskState, options: JobOptions): Promise<RenderedRemix> {
  const arrangement = state.history.present;
  const parents = parentTrackIds(arrangement);
  if (!parents.ok) throw new StemmaError('bad-input', parents.message);

  const lanes = audibleLanes(arrangement);
  const files = new Map<string, Blob>();
  for (const lane of lanes) {
    const audio = audioOf(state, lane);
    if (audio.status === 'loading')
      throw new StemmaError('busy', `“${nameOf(lane)}” is still loading. Wait for it, or mute it.`);
    if (audio.status === 'failed')
      throw new StemmaError(
        'bad-input',
        `“${nameOf(lane)}” could not be loaded. Its lane says why. Mute or remove it to go on without it.`,
      );
    files.set(sourceKey(lane.source), audio.file);
  }

  const wav = await renderInWorker({ arrangement, files }, options);
  // The publish form takes its first title from the file's name.
  const title = lanes.map(soundOf).find(Boolean)?.trackTitle;
  const file = new File([wav], safeFileName(title ? `${title} (remix).wav` : 'Remix.wav'), {
    type: wav.type,
  });
  return { file, parentTrackIds: parents.value, bpm: arrangement.bpm };
}
