import { hasCode, StemmaError } from '../../1-base/util/errors';
import type { Actor } from '../../2-clients/lens/actor';
import { fetchAccountStatus } from '../../2-clients/lens/managers';
import { requireFunds } from '../../2-clients/wallet/signer';
import type { Registration } from '../../3-domain/track/remix-types';
import { requireGasToCommit } from '../provenance/commit';

/** Nobody can pay for the post itself, so putting off the commit would not help. */
export class NoGasToPost extends StemmaError {
  constructor(cause: StemmaError) {
    super('no-gas', cause.message, { cause });
  }
}

/** Throws, before anything is uploaded, if nobody can pay the gas for posting or for committing `tracks`. */
export async function requireGasToPublish(
  actor: Actor,
  tracks: Omit<Registration, 'metadataUri'>[],
): Promise<void> {
  if (!(await fetchAccountStatus(actor)).isSponsored)
    await requireFunds(
      actor,
      { gas: 1n, value: 0n },
      'This site is not paying for your posts at present.',
    ).catch((error) => Promise.reject(hasCode(error, 'no-gas') ? new NoGasToPost(error) : error));
  await requireGasToCommit(actor, tracks);
}
