import type { Address, Network } from '../../1-base/network/types';
import { handleOf } from '../../2-clients/lens/profile';
import { priceLabel } from '../track/card';
import type { Condition, Rule, RuleNode } from '../track/gate-rule';
import { fetchOffer } from '../track/offer';
import { editionsLeft, isStopped, type Track } from '../track/types';
import { describeCondition, fetchNames, type Names } from './describe';

/** What a fan can do here to meet a condition. */
export type UnlockAction =
  | { type: 'follow'; label: string; account: Address }
  | { type: 'collect'; label: string; post: string; title: string; renews: boolean };

/** A rule in words, in the rule's own shape. */
export type Explained = { text: string; remedy?: UnlockAction } | { type: 'all' | 'any'; of: Explained[] };

async function remedyFor(
  network: Network,
  track: Track,
  condition: Condition,
  names: Names,
): Promise<UnlockAction | undefined> {
  if (condition.type === 'follows') {
    const { account } = condition;
    const name = account ? names.accounts[account] : names.author;
    return name
      ? { type: 'follow', label: `Follow ${name}`, account: account ?? track.author.address }
      : undefined;
  }
  if (condition.type !== 'collected') return undefined;
  const offer = condition.post ? await fetchOffer(network, condition.post) : track;
  if (!offer?.sale || isStopped(offer.sale) || editionsLeft(offer.sale, offer.collects) === 0)
    return undefined;
  const renews = condition.withinDays !== undefined;
  const price = offer.sale.price ? priceLabel(offer.sale) : 'free';
  return {
    type: 'collect',
    label: `${renews ? 'Join or renew' : 'Unlock'} for ${price}`,
    post: offer.id,
    title: offer.title,
    renews,
  };
}

/** A track's rule in words, with what a fan can do to meet each condition. */
export async function explainRule(network: Network, track: Track, rule: Rule): Promise<Explained> {
  const names = await fetchNames(network, rule, handleOf(track.author));
  async function explain(node: RuleNode): Promise<Explained> {
    if ('of' in node) return { type: node.type, of: await Promise.all(node.of.map(explain)) };
    return { text: describeCondition(node, names), remedy: await remedyFor(network, track, node, names) };
  }
  return explain(rule);
}
