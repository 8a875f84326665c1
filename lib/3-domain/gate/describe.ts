import { formatUnits } from 'viem';
import type { Address, Network } from '../../1-base/network/types';
import { plural, shortAddress } from '../../1-base/text/format';
import { fetchProfiles } from '../../2-clients/lens/accounts';
import { fetchPost } from '../../2-clients/lens/posts';
import { handleOf } from '../../2-clients/lens/profile';
import {
  COMPARISONS,
  type Condition,
  type ConditionOf,
  conditionsIn,
  LISTENER,
  type RuleNode,
} from '../track/gate-rule';
import { toOffer } from '../track/offer';

/** What to call the things that a rule names. */
export type Names = {
  lensChainId: number;
  author: string;
  accounts: Record<string, string>;
  posts: Record<string, string>;
};

/** Looks up the names of what a rule mentions, for `describeRule`. */
export async function fetchNames(network: Network, rule: RuleNode, author: string): Promise<Names> {
  const conditions = conditionsIn(rule);
  const addresses = conditions.flatMap((each) =>
    each.type === 'is' ? each.address : (each.type === 'follows' && each.account) || [],
  );
  const ids = [...new Set(conditions.flatMap((each) => (each.type === 'collected' && each.post) || []))];
  const [profileOf, posts] = await Promise.all([
    fetchProfiles(network, addresses),
    Promise.all(ids.map((id) => fetchPost(network, { id }))),
  ]);
  return {
    lensChainId: network.chainId,
    author,
    accounts: Object.fromEntries(
      addresses.flatMap((address) => {
        const profile = profileOf(address);
        return profile ? [[address, handleOf(profile)]] : [];
      }),
    ),
    posts: Object.fromEntries(
      posts.flatMap((post) => (post ? [[post.id, toOffer(network, post).title]] : [])),
    ),
  };
}

function whichTokens({ ids, range }: ConditionOf<'nft'>): string {
  if (range) return `a token numbered ${range[0]} to ${range[1]}`;
  if (!ids) return 'any token';
  const shown = ids.slice(0, 6).join(', ');
  return ids.length === 1
    ? `token ${shown}`
    : `one of tokens ${shown}${ids.length > 6 ? ` and ${ids.length - 6} more` : ''}`;
}

/** A condition in words, which complete "people who …". */
export function describeCondition(condition: Condition, names: Names): string {
  const account = (address: Address): string => names.accounts[address] ?? shortAddress(address);
  const where =
    'contract' in condition
      ? shortAddress(condition.contract) +
        (condition.chainId === names.lensChainId ? '' : ` on chain ${condition.chainId}`)
      : '';
  switch (condition.type) {
    case 'collected': {
      const { post, withinDays } = condition;
      const what = post ? (names.posts[post] ? `“${names.posts[post]}”` : 'another post') : 'this track';
      return `collected ${what}${withinDays ? ` in the last ${withinDays === 1 ? 'day' : plural(withinDays, 'day')}` : ''}`;
    }
    case 'follows':
      return `follow ${condition.account ? account(condition.account) : names.author}`;
    case 'is':
      return `are ${account(condition.address)}`;
    case 'nft':
      return `hold ${whichTokens(condition)} of ${condition.name ?? `an ${condition.standard}`} (${where})`;
    case 'erc20':
      return `hold ${COMPARISONS[condition.comparison]} ${formatUnits(BigInt(condition.amount), condition.decimals)} ${condition.symbol} (${where})`;
    case 'call': {
      const readable = (text: string): string => (text === LISTENER ? 'their address' : text);
      const name = /(\w+)\s*\(/.exec(condition.signature)?.[1];
      return `get ${COMPARISONS[condition.comparison]} ${readable(condition.value)} from ${name}(${condition.args.map(readable).join(', ')}) at ${where}`;
    }
  }
}

export function describeRule(node: RuleNode, names: Names, isNested = false): string {
  if (!('of' in node)) return describeCondition(node, names);
  const parts = node.of.map((part) => describeRule(part, names, node.of.length > 1 || isNested));
  const joined = parts.join(node.type === 'all' ? ' and ' : ' or ');
  return isNested && parts.length > 1 ? `(${joined})` : joined;
}
