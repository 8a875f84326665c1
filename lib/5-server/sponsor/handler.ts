import type { Hex } from 'viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { causeChain, hasCode, reasonOf, StemmaError } from '../../1-base/util/errors';
import { chainError } from '../../2-clients/chain/errors';
import { decodeAccountCalls } from '../../2-clients/lens/account-calls';
import { SponsorRequestSchema, type SponsorResponse } from '../../2-clients/lens/sponsor-schemas';
import { signApproval } from '../../2-clients/lens/sponsorship-signer';
import { createIdTokenVerifier } from '../../2-clients/lens/verify-id-token';
import type { Database } from '../catalogue/database';
import { readJsonBody } from '../http/json-body';
import { rateLimiter } from '../http/limits';
import { errorResponse, tooManyRequests } from '../http/respond';
import { reserveFee } from './allowance';
import { isAllowedCall } from './allowed-calls';
import type { SponsorSettings } from './settings';

const MAX_BODY_BYTES = 1_000_000;
/** A commit and a registration for each track of the longest album. */
const MAX_CALLS = 400;
const REQUESTS_A_MINUTE = 60;

const REASONS = {
  declined: 'This site does not pay for this sign-in’s gas.',
  tooLarge: 'This needs more gas than this site pays for in one transaction.',
  user: 'You have used the gas that this site pays for in a day. It renews at midnight UTC.',
  site: 'This site has paid all the gas that it will today. It renews at midnight UTC.',
  paymaster: 'This site cannot pay for gas at present.',
};

type Parts = {
  network: Network;
  settings: SponsorSettings;
  issuers: string[];
  /** The database that all app processes share. Without it nothing is approved, since nothing could be counted. */
  withDatabase<T>(work: (db: Database) => Promise<T>): Promise<T>;
  warn(message: string): void;
};

const STATUS = { 'signed-out': 401, 'not-allowed': 403, reverted: 422 } as const;

/** ZKsync runs the paymaster's checks within an estimate, and names it when they fail. */
const isPaymasterRefusal = (error: unknown): boolean =>
  causeChain(error).some((cause) => 'details' in cause && /paymaster/i.test(String(cause.details)));

async function requireAllowed(network: Network, wallet: Address, data: Hex): Promise<void> {
  const calls = decodeAccountCalls(data);
  if (!calls?.length || calls.length > MAX_CALLS)
    throw new StemmaError('not-allowed', `data must have the account make 1 to ${MAX_CALLS} calls.`);
  for (const [index, call] of calls.entries()) {
    if (!(await isAllowedCall(network, wallet, call)))
      throw new StemmaError(
        'not-allowed',
        `Call ${index + 1}, of ${call.data.slice(0, 10)} on ${call.target}, is not one that this site pays for.`,
      );
  }
}

/** The route that approves a signed-in account's transaction for the site's sponsorship. */
export function createSponsorHandler(parts: Parts): (request: Request) => Promise<Response> {
  const { network, settings } = parts;
  const verify = createIdTokenVerifier(network, parts.issuers);
  const withinRate = rateLimiter('sponsor', REQUESTS_A_MINUTE);
  const answer = (body: SponsorResponse): Response => Response.json(body);
  const decline = (why: keyof typeof REASONS): Response => answer({ sponsored: false, reason: REASONS[why] });

  async function approve(request: Request): Promise<Response> {
    const { wallet, account, isSponsored } = await verify(request);
    if (!(await withinRate(wallet))) return tooManyRequests();
    const {
      to,
      data,
      value = '0',
      dryRun,
    } = await readJsonBody(request, SponsorRequestSchema, MAX_BODY_BYTES);
    if (!account || !sameAddress(to, account))
      throw new StemmaError('not-allowed', 'to must be the Lens account that you are signed in as.');
    await requireAllowed(network, wallet, data);
    if (!isSponsored) return decline('declined');

    const transaction = { from: wallet, to: account, data, value: BigInt(value) };
    const approval = await signApproval(network, settings, transaction).catch((error) => {
      if (!isPaymasterRefusal(error)) throw chainError(error);
      parts.warn(`The sponsorship refused a transaction: ${reasonOf(error)}`);
    });
    if (!approval) return decline('paymaster');
    if (BigInt(approval.gas) > settings.maxGas) return decline('tooLarge');
    const wei = BigInt(approval.gas) * BigInt(approval.maxFeePerGas);
    const outcome = await parts.withDatabase((db) =>
      reserveFee(db, settings.daily, { account, wallet, nonce: approval.nonce, wei }, { dryRun }),
    );
    if (outcome === 'site') parts.warn('The day’s STEMMA_SPONSOR_SITE_DAILY is used up.');
    if (outcome !== 'reserved') return decline(outcome);
    return answer({ sponsored: true, approval: dryRun ? undefined : approval });
  }

  return (request) =>
    approve(request).catch((error) => {
      if (hasCode(error, 'no-gas')) return errorResponse(400, 'value is more than the wallet holds.');
      if (!hasCode(error, 'signed-out', 'not-allowed', 'reverted')) throw error;
      const message = error.code === 'reverted' ? 'The transaction would revert.' : error.message;
      return errorResponse(STATUS[error.code as keyof typeof STATUS], message);
    });
}
