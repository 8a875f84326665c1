import { addresses } from '../../chain/addresses';
import type { CollectActionRow, PostRow } from '../../db/schema';
import { asErc20, payable } from '../amounts';
import type { Context } from '../context';
import { hasRelation, tally } from '../loaders';

export interface CollectRefusal {
  __typename: 'SimpleCollectValidationFailed';
  reasonType: 'NOT_ENABLED' | 'END_DATE_REACHED' | 'LIMIT_REACHED' | 'NOT_A_FOLLOWER' | 'POST_DELETED';
  reason: string;
}

/** Why the viewer cannot collect this post now, as far as the index knows. Lens leaves balances out of it. */
export async function collectRefusal(
  post: PostRow,
  { loaders }: Context,
): Promise<CollectRefusal | undefined> {
  const refuse = (reasonType: CollectRefusal['reasonType'], reason: string): CollectRefusal => ({
    __typename: 'SimpleCollectValidationFailed',
    reasonType,
    reason,
  });
  const [action, sold, isFollower] = await Promise.all([
    loaders.collectAction.load(post.id),
    tally(loaders, post.id, addresses.collectAction),
    hasRelation(loaders, post.author, 'FOLLOWED'),
  ]);
  if (post.isDeleted) return refuse('POST_DELETED', 'The post has been deleted.');
  if (!action) return refuse('NOT_ENABLED', 'The post has no collect action.');
  if (action.isDisabled) return refuse('NOT_ENABLED', 'The author has disabled collecting.');
  if (action.endsAt && action.endsAt < new Date()) return refuse('END_DATE_REACHED', 'Collecting has ended.');
  if (action.collectLimit && sold.total >= action.collectLimit) {
    return refuse('LIMIT_REACHED', 'The collect limit has been reached.');
  }
  if (action.followerOnGraph && !isFollower)
    return refuse('NOT_A_FOLLOWER', "Only the author's followers can collect.");
  return undefined;
}

export const collectTypes = {
  SimpleCollectAction: {
    address: () => addresses.collectAction,
    collectNftAddress: ({ collection }: CollectActionRow) => collection,
    followerOnGraph: ({ followerOnGraph: graph }: CollectActionRow) =>
      graph && { graph, globalGraph: graph === addresses.graph },
    payToCollect: ({ token, price: value, recipients, referralBps }: CollectActionRow) =>
      value === 0n
        ? null
        : {
            price: payable({ token, value }),
            amount: asErc20({ token, value }),
            recipients: recipients.map(({ recipient, bps }) => ({ address: recipient, percent: bps / 100 })),
            referralShare: referralBps === 0 ? null : referralBps / 100,
          },
  },
};
