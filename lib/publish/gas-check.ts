import { fetchStanding } from '../account/managers';
import { hasCode, StemmaError } from '../errors';
import type { Actor } from '../lens/actor';
import { requireGasToCommit } from '../provenance/commit';
import type { Registration } from '../remix/types';
import { requireFunds } from '../wallet/signer';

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
  if (!(await fetchStanding(actor)).isSponsored)
    await requireFunds(
      actor,
      { gas: 1n, value: 0n },
      'This site is not paying for your posts at present.',
    ).catch((error) => Promise.reject(hasCode(error, 'no-gas') ? new NoGasToPost(error) : error));
  await requireGasToCommit(actor, tracks);
}
