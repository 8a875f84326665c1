import type { MasterInfo } from '../../1-base/media/types';
import { StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { offThread } from '../../3-domain/gate/off-thread';
import { previewWindow } from '../../3-domain/gate/preview-window';
import type { StoredAudio } from '../../3-domain/track/extras';
import type { TrackMedia } from '../../3-domain/track/metadata';
import { encodeWaveform } from '../../3-domain/track/waveform';
import { encryptTrack, type GatePlan } from './encrypt';
import type { PlannedTrack } from './plan';
import type { Uploader } from './uploader';

/** Stores a track's audio: in the clear, or encrypted as far as `gating` asks. */
export async function uploadAudio(
  actor: Actor,
  uploader: Uploader,
  track: PlannedTrack,
  gating?: GatePlan,
): Promise<TrackMedia> {
  const { master, prepared } = track;
  const { blob, ...stream } = prepared.stream;
  if (master.size !== prepared.master.size) {
    throw new StemmaError('damaged-file', 'The audio file changed after it was prepared. Choose it again.');
  }
  const gate =
    gating && (await encryptTrack(actor, uploader, track, gating, previewWindow(prepared, track.preview)));
  const store = async (file: Blob, info: MasterInfo): Promise<StoredAudio> => ({
    ...info,
    parts: gate ? [] : await uploader.uploadInParts(file, info.cid, info.mime, info.cid),
  });
  const stems: TrackMedia['stems'] = [];
  for (const { name, file, info } of track.stems ?? []) stems.push({ ...(await store(file, info)), name });
  const { lufs, peak } = prepared.loudness;
  return {
    master: await store(master, prepared.master),
    stems: stems.length > 0 ? stems : undefined,
    stream: { ...stream, size: blob.size },
    streamUri: gate?.preview
      ? await uploader.upload(await offThread('makePreview', prepared.stream, gate.preview))
      : await uploader.upload(blob, stream.cid),
    duration: Number(prepared.durationSeconds.toFixed(3)),
    waveform: encodeWaveform(prepared.waveform),
    loudness: { lufs, peak },
    gate,
  };
}
