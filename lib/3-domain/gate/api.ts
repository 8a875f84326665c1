import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import type { LockName } from '../track/gate-format';
import type { Access } from './access';
import type { Verdict } from './evaluate';
import type { ContractFacts, ContractQuery } from './inspect';

/** The browser's calls to its own server, which holds the connections to other chains. */
async function call<T>(path: string, init?: RequestInit): Promise<T> {
  const response = await fetch(path, init).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  throw new StemmaError(
    response?.status === 400 ? 'bad-input' : 'unreachable',
    answer?.error ?? 'Stemma is not answering. Check your connection and try again.',
  );
}

const latest = new Map<string, Access>();

/** Asks this site's server which of a track's conditions an account meets. */
export async function fetchAccess(trackId: string, account: Address, wallet: Address): Promise<Access> {
  const access = await call<Access>(
    `/api/tracks/${trackId}/access?${new URLSearchParams({ account, wallet })}`,
  );
  latest.set(`${trackId}/${account}`, access);
  return access;
}

/**
 * Asks the server whether one lock should open.
 * A yes that the page has had already is not asked for again: the keyholders have the last word.
 */
export async function previewVerdict(
  trackId: string,
  name: LockName,
  account: Address,
  wallet: Address,
): Promise<Verdict> {
  if (latest.get(`${trackId}/${account}`)?.[name]?.verdict === 'met') return 'met';
  const access = await fetchAccess(trackId, account, wallet).catch(() => undefined);
  return access?.[name]?.verdict ?? 'unknown';
}

/** Has this site's server inspect a contract. Throws a sentence if it is not of the kind claimed. */
export async function checkContract(inquiry: ContractQuery): Promise<ContractFacts> {
  const { problem, ...facts } = await call<ContractFacts & { problem?: string }>('/api/contract-check', {
    method: 'POST',
    body: JSON.stringify(inquiry),
  });
  if (problem) throw new StemmaError('bad-input', problem);
  return facts;
}
