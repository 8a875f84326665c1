import { addresses } from '../../chain/addresses';
import type { ReferenceKind } from '../../chain/post-calls';
import type { PostRow, Reaction } from '../../db/schema';
import type { Context } from '../context';
import { type Tally, tally } from '../loaders';
import { rulesOf } from '../rules/present';
import { snapshotUrl } from './media';
import { postOperations } from './post-operations';

const targetOf =
  (wanted: ReferenceKind) =>
  ({ kind, target }: PostRow, _: unknown, { loaders }: Context) =>
    kind === wanted && target ? loaders.post.load(target) : null;

const sharedWithReposts = {
  timestamp: (post: PostRow) => post.createdAt,
  author: (post: PostRow, _: unknown, { loaders }: Context) => loaders.account.load(post.author),
  app: (post: PostRow, _: unknown, { loaders }: Context) => post.app && loaders.app.load(post.app),
};

export const postTypes = {
  AnyPost: { __resolveType: ({ kind }: PostRow) => (kind === 'REPOST' ? 'Repost' : 'Post') },
  Repost: { ...sharedWithReposts, repostOf: targetOf('REPOST') },
  Post: {
    ...sharedWithReposts,
    collectibleMetadata: (post: PostRow) => post.nft,
    feed: ({ feed }: PostRow) => ({ address: feed }),
    mentions: () => [],
    quoteOf: targetOf('QUOTE'),
    commentOn: targetOf('COMMENT'),
    root: ({ root }: PostRow, _: unknown, { loaders }: Context) => root && loaders.post.load(root),
    rules: ({ rules }: PostRow) => rulesOf('post', rules),
    contentUri: (post: PostRow, { request }: { request: { useSnapshot: boolean } }, context: Context) =>
      request.useSnapshot ? snapshotUrl(post.contentUri, context) : post.contentUri,
    async actions(
      { id }: PostRow,
      { request }: { request: { includeDisabled: boolean } },
      { loaders }: Context,
    ) {
      const [collect, custom] = await Promise.all([
        loaders.collectAction.load(id),
        loaders.customActions.load(id),
      ]);
      return [...(collect ? [collect] : []), ...custom].filter(
        ({ isDisabled }) => request.includeDisabled || !isDisabled,
      );
    },
    stats({ id }: PostRow, _: unknown, { loaders }: Context) {
      const total = async (what: Tally['what']): Promise<number> => (await tally(loaders, id, what)).total;
      return {
        bookmarks: () => total('BOOKMARK'),
        comments: () => total('COMMENT'),
        reposts: () => total('REPOST'),
        quotes: () => total('QUOTE'),
        collects: () => total(addresses.collectAction),
        tips: () => total(addresses.postTipping),
        reactions: ({ request }: { request: { type: Reaction } }) => total(request.type),
      };
    },
    operations: (post: PostRow, _: unknown, context: Context) =>
      context.session?.account && postOperations(post, context.session.account, context),
  },
};
