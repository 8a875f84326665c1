import { hasCode, StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { keepingStart, type ReadRange, START_BYTES } from '../../2-clients/storage/range';
import { walletAddress } from '../../2-clients/wallet/signer';
import type { EncryptedFile } from '../track/gate-format';
import { fetchTrack } from '../track/read';
import type { Track } from '../track/types';
import { previewVerdict } from './api';
import { Keyring } from './keyring';
import { fetchRecoveryFile, openFile, openStream } from './open';

/** What a signed-in browser can decrypt. This module is the only entry to the cryptography, and loads on demand. */
export class DeviceKeys {
  private readonly keyring: Keyring;
  private readonly streams = new Map<string, ReadRange>();

  constructor(private readonly actor: Actor) {
    this.keyring = new Keyring(actor, {
      origin: window.location.origin,
      foresee: (track, name) => previewVerdict(track.id, name, actor.profile.address, walletAddress(actor)),
    });
  }

  get hasPass(): boolean {
    return this.keyring.hasPass;
  }

  /** Null when the account is not allowed, or would have to sign and may not be asked to. */
  async stream(trackId: string, mayPrompt: boolean): Promise<ReadRange | null> {
    const known = this.streams.get(trackId);
    if (known || !(mayPrompt || this.hasPass)) return known ?? null;
    const track = await fetchTrack(this.actor.network, trackId);
    if (!track) throw new StemmaError('download-failed', 'This track has been deleted.');
    const read = await openStream(this.keyring, track).then(keepingStart, (error) =>
      hasCode(error, 'not-allowed') ? null : Promise.reject(error),
    );
    if (read) this.streams.set(trackId, read);
    return read;
  }

  /** Has the key and the first seconds ready for a press of play, if that needs no prompt. */
  async cue(trackId: string): Promise<void> {
    const read = await this.stream(trackId, false);
    await read?.(0, START_BYTES);
  }

  file(track: Track, file: EncryptedFile): Promise<Blob> {
    return openFile(this.keyring, track, file);
  }

  recoveryFile(track: Track): Promise<string> {
    return fetchRecoveryFile(this.keyring, track);
  }

  close(): void {
    this.keyring.close();
    this.streams.clear();
  }
}
