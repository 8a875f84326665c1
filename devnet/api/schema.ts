import { schema as published } from '@lens-protocol/graphql/test-utils';
import { type GraphQLFieldResolver, type GraphQLObjectType, type GraphQLSchema, printSchema } from 'graphql';
import { createSchema } from 'graphql-yoga';
import { sessionMutations, sessionQueries, sessionTypes, signInMutations } from './auth/operations';
import type { Context, Operations } from './context';
import { notBuilt, unauthenticated } from './errors';
import { accountTypes } from './resolvers/account-fields';
import { accountStatsQueries } from './resolvers/account-stats';
import { accountQueries } from './resolvers/accounts';
import { actionQueries, actionTypes } from './resolvers/actions';
import { appQueries, appTypes } from './resolvers/apps';
import { balanceQueries } from './resolvers/coins';
import { collectTypes } from './resolvers/collects';
import { followQueries } from './resolvers/follows';
import { frameMutations, frameQueries } from './resolvers/frames';
import { mediaTypes } from './resolvers/media';
import { namespaceQueries, namespaceTypes } from './resolvers/namespaces';
import { notificationQueries } from './resolvers/notifications';
import { postTypes } from './resolvers/post-fields';
import { postQueries } from './resolvers/posts';
import { reactionQueries } from './resolvers/reactions';
import { snsMutations, snsQueries, snsTypes } from './resolvers/sns';
import { timelineQueries } from './resolvers/timeline';
import { transactionQueries } from './resolvers/transactions';
import { usernameQueries, usernameTypes } from './resolvers/usernames';
import { scalars } from './scalars';
import { accountMutations } from './writes/accounts';
import { actionMutations } from './writes/actions';
import { appMutations } from './writes/apps';
import { coinMutations } from './writes/coins';
import { followMutations } from './writes/follows';
import { namespaceMutations } from './writes/namespaces';
import { offChainMutations } from './writes/off-chain';
import { postMutations } from './writes/posts';

type RootResolver = GraphQLFieldResolver<unknown, Context, { request: never }>;

const queries: Operations = {
  health: () => true,
  ...sessionQueries,
  ...appQueries,
  ...accountQueries,
  ...accountStatsQueries,
  ...usernameQueries,
  ...namespaceQueries,
  ...postQueries,
  ...actionQueries,
  ...reactionQueries,
  ...timelineQueries,
  ...followQueries,
  ...notificationQueries,
  ...balanceQueries,
  ...transactionQueries,
  ...snsQueries,
  ...frameQueries,
};

const mutations: Operations = {
  ...signInMutations,
  ...sessionMutations,
  ...appMutations,
  ...accountMutations,
  ...postMutations,
  ...actionMutations,
  ...followMutations,
  ...offChainMutations,
  ...coinMutations,
  ...namespaceMutations,
  ...snsMutations,
  ...frameMutations,
};

/** Lens's published schema, whole, with our resolvers. An operation that has none says so. */
export function createLensSchema(): GraphQLSchema {
  return createSchema<Context>({
    typeDefs: printSchema(published),
    resolvers: {
      ...scalars,
      ...sessionTypes,
      ...appTypes,
      ...accountTypes,
      ...usernameTypes,
      ...postTypes,
      ...namespaceTypes,
      ...actionTypes,
      ...collectTypes,
      ...mediaTypes,
      ...snsTypes,
      Query: rootResolvers(published.getQueryType(), queries),
      Mutation: rootResolvers(published.getMutationType(), mutations),
    },
  });
}

function rootResolvers(
  root: GraphQLObjectType | null | undefined,
  built: Operations,
): Record<string, RootResolver> {
  const resolver =
    (name: string): RootResolver =>
    (_, { request }, context) => {
      const operation = built[name];
      if (!operation) throw notBuilt(`${root?.name}.${name}`);
      // Even a public read refuses a dead token, or its sender would silently get a signed-out answer.
      if (context.tokenProblem && !(name in signInMutations)) throw unauthenticated(context.tokenProblem);
      return operation(request, context);
    };
  return Object.fromEntries(Object.keys(root?.getFields() ?? {}).map((name) => [name, resolver(name)]));
}
