import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { unlessReverted } from '../../2-clients/chain/owners';
import { accountAbi, graphAbi } from '../../2-clients/lens/abi';
import { fetchPost } from '../../2-clients/lens/posts';
import { readSaleState } from '../../2-clients/lens/sale-state';
import type { Condition, ConditionOf, Rule } from '../track/gate-rule';
import type { Track } from '../track/types';
import type { Chains } from './chains';
import { hasCollectedSince } from './collected-since';
import { compare, evaluate, type Outcome } from './evaluate';
import { holdsNft, totalBalance } from './tokens';
import { planCall } from './view-call';

const DAY_MS = 86_400_000;

/** What checking a gate's conditions needs. */
export type Checker = {
  network: Network;
  chains: Chains;
  now?: () => number;
  /** Hears why something could not be checked. */
  onFailure?(error: unknown): void;
};

/**
 * Whose holdings a rule is checked against.
 * `owner` is set only when the owner's own wallet is asking. Anyone can hand an account to a rich wallet
 * and stay its manager, so a manager must not count the owner's holdings.
 */
export type Listener = { account: Address; owner?: Address };

/** The listener that a wallet may act as. Null if the wallet neither owns nor manages the account. */
export async function listenerFor(
  { network, chains }: Checker,
  account: Address,
  wallet: Address,
): Promise<Listener | null> {
  const chain = chains(network.chainId);
  const contract = { address: account, abi: accountAbi } as const;
  if (sameAddress(await chain.readContract({ ...contract, functionName: 'owner' }), wallet))
    return { account, owner: wallet };
  return (await chain.readContract({ ...contract, functionName: 'canExecuteTransactions', args: [wallet] }))
    ? { account }
    : null;
}

/** A Lens account's address exists only on Lens Chain. */
function holdersOn(network: Network, chainId: number, { account, owner }: Listener): Address[] {
  return [...(chainId === network.chainId ? [account] : []), ...(owner ? [owner] : [])];
}

async function hasCollected(
  checker: Checker,
  track: Track,
  { post, withinDays }: ConditionOf<'collected'>,
  holders: Address[],
): Promise<boolean> {
  const { network, chains, now = Date.now } = checker;
  const chain = chains(network.chainId);
  const feed = post
    ? (await fetchPost(network, { id: post }, { evenDeleted: true }))?.feed.address
    : track.sale?.feed;
  const sale = await readSaleState(chain, network, feed ?? network.lensFeed, post ?? track.id);
  if (!sale) return false;
  if (withinDays) {
    const since = now() - withinDays * DAY_MS;
    return hasCollectedSince(network, chain, {
      post: post ?? track.id,
      contract: sale.nft,
      holders,
      since,
    });
  }
  return (await totalBalance(chain, sale.nft, holders)) > 0n;
}

async function meets(
  checker: Checker,
  track: Track,
  listener: Listener,
  condition: Condition,
): Promise<boolean> {
  const { network, chains } = checker;
  const chainId = 'chainId' in condition ? condition.chainId : network.chainId;
  const chain = chains(chainId);
  const holders = holdersOn(network, chainId, listener);
  if (holders.length === 0) return false;
  switch (condition.type) {
    case 'collected':
      return hasCollected(checker, track, condition, holders);
    case 'follows': {
      const args = [listener.account, condition.account ?? track.author.address] as const;
      return chain.readContract({
        address: network.lensGraph,
        abi: graphAbi,
        functionName: 'isFollowing',
        args,
      });
    }
    case 'is':
      return holders.some((holder) => sameAddress(holder, condition.address));
    case 'nft':
      return holdsNft(chain, condition, holders);
    case 'erc20':
      return compare(
        await totalBalance(chain, condition.contract, holders),
        condition.comparison,
        BigInt(condition.amount),
      );
    case 'call': {
      const answers = holders.map(async (holder) => {
        const { accepts, ...call } = planCall(condition, holder);
        const result = await unlessReverted(chain.readContract({ address: condition.contract, ...call }));
        return result !== undefined && accepts(result);
      });
      return (await Promise.all(answers)).includes(true);
    }
  }
}

/**
 * Checks a rule for a listener.
 * The author always gets in. Holdings and follows are read from the chain, which knows before Lens's index.
 */
export async function checkRule(
  checker: Checker,
  track: Track,
  rule: Rule,
  listener: Listener,
): Promise<Outcome> {
  if (sameAddress(listener.account, track.author.address)) return { verdict: 'met' };
  return evaluate(rule, (condition) => meets(checker, track, listener, condition), checker.onFailure);
}
