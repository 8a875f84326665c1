import type { Address } from 'viem';
import { addresses } from '../../chain/addresses';
import type { AccountRow, ManagerRow } from '../../db/schema';
import type { Context, Optional } from '../context';
import { hasRelation, type Relation } from '../loaders';
import { requireGlobalGraph } from '../rules/input';
import { rulesOf } from '../rules/present';
import { judgeFollow, unfollowRefusal } from './follows';

type GraphArgs = Optional<{ request: { graph: Address } }>;

const PASSED = { __typename: 'AccountFollowOperationValidationPassed', passed: true };

function operations(account: Address, viewer: Address, context: Context): object {
  const has = (what: Relation['what']) => () => hasRelation(context.loaders, account, what);
  const onGraph =
    (answer: () => Promise<unknown>) =>
    ({ request }: GraphArgs) => {
      requireGlobalGraph(request?.graph ?? addresses.graph);
      return answer();
    };
  // GraphQL calls the fields that are functions only when a query selects them.
  return {
    id: `${account}-${viewer}`,
    isFollowedByMe: onGraph(has('FOLLOWED')),
    isFollowingMe: onGraph(has('FOLLOWS_ME')),
    canFollow: onGraph(async () => (await judgeFollow(context, viewer, account)).refusal ?? PASSED),
    canUnfollow: onGraph(async () => (await unfollowRefusal(context, account)) ?? PASSED),
    isMutedByMe: has('MUTED'),
    isBlockedByMe: has('BLOCKED'),
    hasBlockedMe: has('BLOCKED_ME'),
    canBlock: async () => account !== viewer && !(await has('BLOCKED')()),
    canUnblock: has('BLOCKED'),
    hasReported: has('REPORTED'),
  };
}

export const accountTypes = {
  Account: {
    score: () => 0,
    rules: ({ followRules }: AccountRow) => rulesOf('follow', followRules),
    actions: () => [],
    isMemberOf: () => false,
    async username(
      { address }: AccountRow,
      { request }: { request: Optional<{ namespace: Address }> },
      { loaders }: Context,
    ) {
      const names = await loaders.usernamesOf.load(address);
      return request.namespace ? names.find(({ namespace }) => namespace === request.namespace) : names[0];
    },
    operations: ({ address }: AccountRow, _: unknown, context: Context) =>
      context.session?.account && operations(address, context.session.account, context),
  },
  AccountManager: {
    isLensManager: ({ manager }: ManagerRow, _: unknown, { relayer }: Context) => manager === relayer.address,
  },
};
