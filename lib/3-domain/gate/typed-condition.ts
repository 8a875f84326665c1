import { getAddress, isAddress } from 'viem';
import { parseAmount } from '../../1-base/money/amount';
import type { Address, Network } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { fetchProfile } from '../../2-clients/lens/accounts';
import {
  type Comparison,
  type Condition,
  type ConditionOf,
  ConditionSchema,
  LISTENER,
  MAX_DAYS,
  MAX_LISTED_IDS,
  parseDays,
} from '../track/gate-rule';
import { fetchOffer } from '../track/offer';
import { postIdIn } from '../track/types';
import type { ContractFacts, ContractQuery } from './inspect';
import { planCall } from './view-call';

/** A condition as typed. Each kind reads only its own fields. */
export type TypedCondition = {
  kind: 'collected' | 'follows' | 'is' | 'ERC-721' | 'ERC-1155' | 'ERC-20' | 'call';
  post: string;
  days: string;
  account: string;
  chainId: string;
  contract: string;
  ids: string;
  comparison: Comparison;
  value: string;
  signature: string;
  args: string;
};

export const blankCondition = ({ chainId }: Network): TypedCondition => ({
  kind: 'collected',
  post: '',
  days: '',
  account: '',
  chainId: String(chainId),
  contract: '',
  ids: '',
  comparison: '>=',
  value: '',
  signature: '',
  args: LISTENER,
});

const bad = (message: string): StemmaError => new StemmaError('bad-input', message);

/** Nothing, a list such as `1, 5, 9`, or a range such as `1-100`. */
export function parseTokenIds(typed: string): Pick<ConditionOf<'nft'>, 'ids' | 'range'> {
  const text = typed.replaceAll('#', '').trim();
  if (!text) return {};
  const [, from, to] = /^(\d+)\s*(?:-|–|\.\.|to)\s*(\d+)$/i.exec(text) ?? [];
  if (from && to) {
    if (BigInt(from) > BigInt(to)) throw bad('Put the lower token id first.');
    return { range: [from, to] };
  }
  const ids = [...new Set(text.split(/[\s,;]+/).filter(Boolean))];
  if (ids.length === 0 || !ids.every((id) => /^(0|[1-9]\d*)$/.test(id)))
    throw bad('Type token ids as a list (1, 5, 9) or as one range (1-100), with no thousands separators.');
  if (ids.length > MAX_LISTED_IDS) throw bad(`List at most ${MAX_LISTED_IDS} token ids, or give a range.`);
  return { ids };
}

async function findAccount(network: Network, typed: string, takesWallets: boolean): Promise<Address> {
  if (takesWallets && isAddress(typed)) return getAddress(typed);
  const profile = await fetchProfile(network, typed);
  if (!profile) throw bad(typed ? `No Lens account is called “${typed}”.` : 'Type a username or an address.');
  return profile.address;
}

async function readCollected(network: Network, { post, days }: TypedCondition): Promise<Condition> {
  const withinDays = days.trim() ? parseDays(days) : undefined;
  if (days.trim() && !withinDays)
    throw bad(`Type a number of days from 1 to ${MAX_DAYS}, or leave it empty.`);
  if (!post.trim()) return { type: 'collected', withinDays };
  const offer = await fetchOffer(network, postIdIn(post));
  if (!offer) throw bad('No Lens post has this link or id.');
  if (!offer.sale) throw bad(`“${offer.title}” cannot be collected, so nobody could meet this condition.`);
  return { type: 'collected', post: offer.id, withinDays };
}

type Inspect = (inquiry: ContractQuery) => Promise<ContractFacts>;

async function readOnChain(
  typed: TypedCondition,
  kind: ContractQuery['kind'],
  inspect: Inspect,
): Promise<Condition> {
  const address = typed.contract.trim();
  if (!isAddress(address))
    throw bad('The contract’s address is 0x and 40 hex digits. Check that it was copied whole.');
  const where = { chainId: Number(typed.chainId), contract: getAddress(address) };
  const { comparison } = typed;
  if (kind === 'call') {
    const args = typed.args
      .split(',')
      .map((arg) => arg.trim())
      .filter(Boolean);
    const call = { signature: typed.signature.trim(), args, value: typed.value.trim() };
    planCall({ ...call, comparison }, where.contract);
    await inspect({ ...where, kind, call });
    return { type: 'call', ...where, ...call, comparison };
  }
  const { name, symbol = 'tokens', decimals = 0 } = await inspect({ ...where, kind });
  if (kind !== 'ERC-20') return { type: 'nft', ...where, standard: kind, name, ...parseTokenIds(typed.ids) };
  const amount = parseAmount(typed.value, { symbol, decimals });
  if (!amount.ok) throw bad(amount.message);
  if (amount.value === 0n && comparison === '>=')
    throw bad('Everyone holds at least 0. Ask for more, or choose “more than”.');
  return { type: 'erc20', ...where, symbol, decimals, comparison, amount: amount.value.toString() };
}

async function read(network: Network, typed: TypedCondition, inspect: Inspect): Promise<Condition> {
  const account = typed.account.trim();
  switch (typed.kind) {
    case 'collected':
      return readCollected(network, typed);
    case 'follows':
      return { type: 'follows', account: account ? await findAccount(network, account, false) : undefined };
    case 'is':
      return { type: 'is', address: await findAccount(network, account, true) };
    default:
      return readOnChain(typed, typed.kind, inspect);
  }
}

/** Looks up what was typed and checks that it exists. Throws a sentence if it does not. */
export async function readCondition(
  network: Network,
  typed: TypedCondition,
  inspect: Inspect,
): Promise<Condition> {
  const { data, error } = ConditionSchema.safeParse(await read(network, typed, inspect));
  if (!data) throw bad(`This is too long or too large: ${error?.issues[0]?.path[0]}.`);
  return data;
}
