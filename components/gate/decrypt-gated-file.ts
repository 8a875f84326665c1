import { hasCode, StemmaError } from '@/lib/1-base/util/errors';
import type { DecryptGatedFile } from '@/lib/4-features/remix/sounds';
import { deviceKeys } from '../session/device-keys';

/**
 * Decrypts a gated file with this device's keys.
 * For pages that do not show the track's conditions, so its refusals say where they are.
 */
export const decryptGatedFile: DecryptGatedFile = async (track, file) => {
  const locked = (step: string): StemmaError =>
    new StemmaError('not-allowed', `This is gated. ${step} “${track.title}” on its page, then try again.`);
  const keys = await deviceKeys();
  if (!keys) throw locked('Sign in and unlock');
  return keys
    .file(track, file)
    .catch((error) => Promise.reject(hasCode(error, 'not-allowed') ? locked('Unlock') : error));
};
