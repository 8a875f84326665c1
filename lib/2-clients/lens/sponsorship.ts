import type { Hex } from 'viem';
import { StemmaError } from '../../1-base/util/errors';
import { fetchWithTimeout } from '../../1-base/util/fetch-with-timeout';
import { revertedError } from '../chain/errors';
import type { Actor } from './actor';
import { idTokenOf } from './id-token';
import { type SponsorResponse, SponsorResponseSchema } from './sponsor-schemas';

const RESPONSE_TIMEOUT_MS = 30_000;

const NO_SPONSOR = 'This site does not pay for gas.';

/** Asks this site to pay the gas of a transaction to the actor's Lens account. A refusal is a result, not an error. */
export async function requestSponsorship(
  { network, profile, lens }: Actor,
  { data, value, dryRun }: { data: Hex; value: bigint; dryRun?: boolean },
): Promise<SponsorResponse> {
  if (!network.sponsorUrl) return { sponsored: false, reason: NO_SPONSOR };
  const response = await fetchWithTimeout(RESPONSE_TIMEOUT_MS)(network.sponsorUrl, {
    method: 'POST',
    headers: { authorization: `Bearer ${await idTokenOf(lens)}`, 'content-type': 'application/json' },
    body: JSON.stringify({ to: profile.address, data, value: String(value), dryRun }),
  }).catch(() => undefined);
  const body = await response?.json().catch(() => undefined);
  if (response?.status === 401 && body?.error) throw new StemmaError('signed-out', body.error);
  if (response?.status === 422) throw revertedError();
  return (
    SponsorResponseSchema.safeParse(body).data ?? {
      sponsored: false,
      reason: 'This site could not pay for gas just now; it may in a moment.',
    }
  );
}
