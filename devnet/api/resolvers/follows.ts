import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Context, Operations } from '../context';

export interface FollowRefusal {
  __typename: 'AccountFollowOperationValidationFailed';
  reason: string;
}

export async function follows({ loaders }: Context, follower: Address, account: Address): Promise<boolean> {
  return (await loaders.follow.load(`${follower}/${account}`)) !== undefined;
}

/** Why an account cannot start (`wanted`) or stop following another, as far as the index knows. */
export async function followRefusal(
  context: Context,
  follower: Address,
  account: Address,
  wanted: boolean,
): Promise<FollowRefusal | undefined> {
  const [target, isFollowing] = await Promise.all([
    context.loaders.account.load(account),
    follows(context, follower, account),
  ]);
  const reason =
    (!target && `${account} is not a Lens account.`) ||
    (follower === account && 'An account cannot follow itself.') ||
    (isFollowing === wanted &&
      (wanted ? 'The account is already followed.' : 'The account is not followed.'));
  return reason ? { __typename: 'AccountFollowOperationValidationFailed', reason } : undefined;
}

/** The fields of `LoggedInAccountOperations` that are about following. */
export function followOperations(context: Context, viewer: Address, account: Address): object {
  const can = (wanted: boolean) => async () =>
    (await followRefusal(context, viewer, account, wanted)) ?? {
      __typename: 'AccountFollowOperationValidationPassed',
      passed: true,
    };
  return {
    isFollowedByMe: () => follows(context, viewer, account),
    isFollowingMe: () => follows(context, account, viewer),
    canFollow: can(true),
    canUnfollow: can(false),
  };
}

export const followQueries = {
  followStatus(
    { pairs }: { pairs: { graph: Address; follower: Address; account: Address }[] },
    context: Context,
  ) {
    return pairs.map(async (pair) => {
      const onChain = pair.graph === addresses.graph && (await follows(context, pair.follower, pair.account));
      return { ...pair, isFollowing: { onChain, optimistic: onChain } };
    });
  },
} satisfies Operations;
