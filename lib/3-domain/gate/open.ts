import { gatewayUrls } from '../../1-base/network/gateways';
import { StemmaError } from '../../1-base/util/errors';
import { type ReadRange, rangesOf } from '../../2-clients/storage/range';
import { type EncryptedFile, locksOf } from '../track/gate-format';
import type { Track } from '../track/types';
import type { Keyring } from './keyring';
import { offThread } from './off-thread';
import { decryptRanges } from './ranges';
import { recoveryFile } from './recovery';

/** Opens a gated track's stream. Any range of a gated track's stream, decrypted. */
export async function openStream(keyring: Keyring, track: Track): Promise<ReadRange> {
  const file = track.extras.gate?.stream;
  // A stream always fits in one part.
  const urls = gatewayUrls(keyring.actor.network, file?.parts[0] ?? '', []);
  if (!file || urls.length === 0)
    throw new StemmaError('damaged-file', 'This track names no encrypted stream.');
  return decryptRanges(file, await keyring.keyFor(track, file.lock), rangesOf(urls));
}

/** Gets the key for one of a gated track's files, and decrypts the file in a worker. */
export async function openFile(keyring: Keyring, track: Track, file: EncryptedFile): Promise<Blob> {
  return offThread('decryptFile', keyring.actor.network, file, await keyring.keyFor(track, file.lock));
}

/** Gets a track's keys from the keyholders, and gives the text of its recovery file. */
export async function fetchRecoveryFile(keyring: Keyring, track: Track): Promise<string> {
  const identities = await Promise.all(
    locksOf(track.extras.gate).map(([name]) => keyring.keyFor(track, name)),
  );
  return recoveryFile(keyring.actor.network, track, identities);
}
