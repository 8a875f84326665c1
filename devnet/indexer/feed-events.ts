import { eq } from 'drizzle-orm';
import { type Address, getAddress, parseEventLogs, zeroAddress } from 'viem';
import { REFERENCE_KINDS } from '../chain/post-calls';
import { Feed } from '../contracts/artifacts.generated';
import { posts } from '../db/schema';
import { type PostContent, toPostContent } from './metadata';
import {
  assertAccount,
  type Change,
  type EventContext,
  indexedPost,
  type MinedLog,
  type Operation,
} from './operation';

/** A repost has nothing of its own, so no search or metadata filter finds one. */
const NO_CONTENT: PostContent = {
  metadata: { __typename: 'Repost' },
  nft: { attributes: [] },
  focus: '',
  tags: [],
  searchText: '',
};

/** The index change for a log of a feed. */
export function fromFeed(log: MinedLog, { time, readJson }: EventContext): Operation | undefined {
  const [event] = parseEventLogs({ abi: Feed.abi, logs: [log] });
  if (!event) return undefined;
  const id = event.args.postId.toString();
  const newPost = ({ author, app }: { author: Address; app: Address }) => ({
    id,
    slug: BigInt.asUintN(96, event.args.postId).toString(36),
    author,
    feed: getAddress(log.address),
    app: app === zeroAddress ? null : app,
    txHash: log.transactionHash,
    createdAt: time,
  });
  switch (event.eventName) {
    case 'PostCreated':
      return {
        name: 'FEED_POST_CREATED',
        changes: [{ topic: 'postCreated', postId: id }],
        async apply(db) {
          const { author, contentURI: contentUri } = event.args;
          await assertAccount(db, 'author', author);
          const content = toPostContent(await readJson(contentUri));
          await db.insert(posts).values({ ...newPost(event.args), ...content, contentUri });
        },
      };
    case 'Reposted':
      return {
        name: 'FEED_POST_CREATED',
        changes: [{ topic: 'postCreated', postId: id }],
        async apply(db) {
          await assertAccount(db, 'author', event.args.author);
          const { id: target } = await indexedPost(db, event.args.target.toString());
          await db
            .insert(posts)
            .values({ ...newPost(event.args), ...NO_CONTENT, contentUri: '', kind: 'REPOST', target });
        },
      };
    case 'PostReferenced':
      return {
        name: 'FEED_POST_CREATED',
        async apply(db) {
          const kind = REFERENCE_KINDS[event.args.kind];
          const target = event.args.target.toString();
          const [parent] = await db.select({ root: posts.root }).from(posts).where(eq(posts.id, target));
          const root = kind === 'COMMENT' ? (parent?.root ?? target) : null;
          await db.update(posts).set({ kind, target, root }).where(eq(posts.id, id));
        },
      };
    case 'PostEdited':
      return {
        name: 'FEED_POST_EDITED',
        changes: [{ topic: 'postEdited', postId: id }],
        async apply(db) {
          await indexedPost(db, id);
          const contentUri = event.args.contentURI;
          const content = toPostContent(await readJson(contentUri));
          await db
            .update(posts)
            .set({ ...content, contentUri, isEdited: true })
            .where(eq(posts.id, id));
        },
      };
    case 'PostDeleted': {
      const changes: Change[] = [];
      return {
        name: 'FEED_POST_DELETED',
        changes,
        async apply(db) {
          const found = await db
            .update(posts)
            .set({ isDeleted: true })
            .where(eq(posts.id, id))
            .returning({ id: posts.id });
          // A post whose metadata was refused can be deleted too, and nobody has heard of it.
          if (found.length > 0) changes.push({ topic: 'postDeleted', postId: id });
        },
      };
    }
  }
}
