import * as lens from '@lens-protocol/client/actions';
import { account, textOnly } from '@lens-protocol/metadata';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../testing';
import { dataUri, follow, ok, onboard, publish, read, repost, settle, type TestUser } from '../testing/lens';

const contentUri = dataUri(textOnly({ content: 'Hello' }));
const FOLLOWERS_ONLY = { required: [{ followersOnlyRule: { quotesRestricted: false } }] };

let devnet: TestDevnet;
let ana: TestUser;
let ben: TestUser;
let queries = 0;
beforeAll(async () => {
  devnet = await startTestDevnet({ onQuery: () => queries++ });
  [ana, ben] = await users(2);
});
afterAll(() => devnet.stop());

const users = (count) => Promise.all(Array.from({ length: count }, () => onboard(devnet)));
const ids = ({ items }) => items.map(({ id }) => id);
const comment = (user, { id }) => publish(user, { commentOn: { post: id } });
const like = ({ session }, { id }, reaction = 'UPVOTE') =>
  ok(lens.addReaction(session, { post: id, reaction }));
const remove = (user, { id }) => settle(user, lens.deletePost(user.session, { post: id }));
const seen = async (viewer, { address }) =>
  (await ok(lens.fetchAccount(viewer.session, { address }))).operations;
const references = async ({ id }, referenceTypes, options) =>
  ids(await ok(lens.fetchPostReferences(ana.session, { referencedPost: id, referenceTypes, ...options })));

describe('references', () => {
  test('comments thread, quotes and reposts count, and deleting undoes', async () => {
    const post = await publish(ana);
    const first = await comment(ben, post);
    const reply = await comment(ana, first);
    const quote = await publish(ben, { quoteOf: { post: post.id } });
    const again = await repost(ben, post);

    expect(reply).toMatchObject({ commentOn: { id: first.id }, root: { id: post.id } });
    expect(quote).toMatchObject({ quoteOf: { id: post.id }, root: null });
    expect(again).toMatchObject({ __typename: 'Repost', repostOf: { id: post.id } });
    expect(await references(post, ['COMMENT_ON', 'QUOTE_OF', 'REPOST_OF'])).toEqual([
      again.id,
      quote.id,
      first.id,
    ]);
    expect(await references(post, ['COMMENT_ON'], { authors: [ana.address] })).toEqual([]);
    expect(await references(post, ['COMMENT_ON'], { relevancyFilter: 'NOT_RELEVANT' })).toEqual([]);
    expect(ids(await ok(lens.fetchPosts(ana.session, { filter: { postTypes: ['REPOST'] } })))).toEqual([
      again.id,
    ]);
    expect(
      (
        await ok(
          lens.fetchWhoReferencedPost(ana.session, {
            post: post.id,
            referenceTypes: ['QUOTE_OF', 'REPOST_OF'],
          }),
        )
      ).items,
    ).toMatchObject([{ address: ben.address }]);
    expect(await read(ben, post)).toMatchObject({
      stats: { comments: 1, quotes: 1, reposts: 1 },
      operations: {
        hasCommented: { onChain: true },
        hasQuoted: { onChain: true },
        hasReposted: { onChain: true },
      },
    });
    expect((await ok(lens.fetchAccountStats(ana.session, { account: ben.address }))).feedStats).toMatchObject(
      {
        posts: 0,
        comments: 1,
        quotes: 1,
        reposts: 1,
      },
    );
    expect((await ok(lens.repost(ana.session, { post: again.id }))).reason).toContain('This is a repost');

    await remove(ben, again);
    expect(await read(ben, post)).toMatchObject({
      stats: { reposts: 0 },
      operations: { hasReposted: { onChain: false } },
    });
    await remove(ana, post);
    expect((await ok(lens.post(ben.session, { contentUri, commentOn: { post: post.id } }))).reason).toContain(
      'deleted',
    );
  });

  test("only the parent's author hides a reply", async () => {
    const post = await publish(ana);
    const reply = await comment(ben, post);
    await expect(ok(lens.hideReply(ben.session, { post: reply.id }))).rejects.toThrow('Only the author');
    await expect(ok(lens.hideReply(ana.session, { post: post.id }))).rejects.toThrow('Only a comment');

    await ok(lens.hideReply(ana.session, { post: reply.id }));
    expect(await references(post, ['COMMENT_ON'])).toEqual([]);
    expect(await references(post, ['COMMENT_ON'], { visibilityFilter: 'HIDDEN' })).toEqual([reply.id]);
    await ok(lens.unhideReply(ana.session, { post: reply.id }));
    expect(await references(post, ['COMMENT_ON'])).toEqual([reply.id]);
  });

  test('a followers-only rule covers the thread, spares the author, and can be lifted', async () => {
    const [fan] = await users(1);
    const post = await publish(ana, { rules: FOLLOWERS_ONLY });
    const own = await comment(ana, post);
    const refusal = { unsatisfiedRules: { required: [{ reason: 'POST_NOT_A_FOLLOWER' }] } };
    const [rule] = post.rules.required;

    expect(rule.type).toBe('FOLLOWERS_ONLY');
    expect(rule.config).toContainEqual(expect.objectContaining({ key: 'quotesRestricted', boolean: false }));
    expect((await read(fan, own)).operations).toMatchObject({
      canComment: refusal,
      canRepost: refusal,
      canQuote: { __typename: 'PostOperationValidationPassed' },
    });
    expect(await ok(lens.post(fan.session, { contentUri, commentOn: { post: own.id } }))).toMatchObject(
      refusal,
    );
    expect(
      (await ok(lens.updatePostRules(ana.session, { post: own.id, toAdd: FOLLOWERS_ONLY }))).reason,
    ).toContain('OnlyRootsHaveRules');
    await follow(fan, ana);
    await comment(fan, own);

    const lift = ({ session }) => lens.updatePostRules(session, { post: post.id, toRemove: [rule.id] });
    expect((await ok(lift(ben))).__typename).toBe('TransactionWillFail');
    await settle(ana, lift(ana));
    await comment(ben, post);
  });
});

test('reactions, bookmarks and reports take effect at once, and once', async () => {
  const post = await publish(ana);
  const request = { post: post.id };
  for (const _ of [1, 2]) {
    await like(ben, post);
    await ok(lens.bookmarkPost(ben.session, request));
    await ok(lens.reportPost(ben.session, { ...request, reason: 'SCAM', additionalComment: 'a\0b' }));
  }
  await like(ana, post, 'DOWNVOTE');

  expect(await read(ben, post)).toMatchObject({
    stats: { upvotes: 1, downvotes: 1, bookmarks: 1 },
    operations: { hasUpvoted: true, hasDownvoted: false, hasBookmarked: true, hasReported: true },
  });
  expect((await read(ana, post)).operations).toMatchObject({ hasBookmarked: false, hasReported: false });
  expect(ids(await ok(lens.fetchPostBookmarks(ben.session, {})))).toEqual([post.id]);
  expect(
    (await ok(lens.fetchPostReactions(ana.session, { ...request, filter: { anyOf: ['UPVOTE'] } }))).items,
  ).toMatchObject([{ account: { address: ben.address }, reactions: [{ reaction: 'UPVOTE' }] }]);
  const pairs = [ben, ana].map(({ address }) => ({ post: post.slug, account: address }));
  expect(
    await ok(lens.fetchPostReactionStatus(ana.session, { pairs, filter: { anyOf: ['UPVOTE'] } })),
  ).toMatchObject([{ result: true }, { result: false }]);

  await ok(lens.undoReaction(ben.session, { ...request, reaction: 'UPVOTE' }));
  await ok(lens.undoBookmarkPost(ben.session, request));
  expect((await read(ben, post)).stats).toMatchObject({ upvotes: 0, bookmarks: 0 });
  await remove(ana, post);
  expect((await like(ben, post)).__typename).toBe('AddReactionFailure');
});

describe('people', () => {
  test('follows are listed and counted, and a profile keeps its banner and links', async () => {
    const [artist] = await users(1);
    const attributes = [{ key: 'website', type: 'String', value: 'https://example.org' }];
    const metadataUri = dataUri(account({ coverPicture: 'lens://banner', attributes }));
    await settle(artist, lens.setAccountMetadata(artist.session, { metadataUri }));
    await follow(ana, artist);
    await follow(ben, artist);

    const { items } = await ok(lens.fetchFollowers(ana.session, { account: artist.address, orderBy: 'ASC' }));
    expect(items.map(({ follower }) => follower.address)).toEqual([ana.address, ben.address]);
    expect(
      (await ok(lens.fetchFollowing(ana.session, { account: ben.address }))).items[0].following.metadata,
    ).toMatchObject({
      coverPicture: `${devnet.settings.groveUrl}/banner?snapshot`,
      attributes: [{ key: 'website', type: 'STRING' }],
    });
    expect(await seen(artist, ana)).toMatchObject({ isFollowingMe: true, isFollowedByMe: false });
    await settle(ana, lens.unfollow(ana.session, { account: artist.address }));
    expect(await ok(lens.fetchAccountGraphStats(ana.session, { account: artist.address }))).toMatchObject({
      followers: 1,
      following: 0,
    });
  });

  test('a blocked account cannot follow or comment until unblocked, and can still quote and repost', async () => {
    const [artist, troll] = await users(2);
    const post = await publish(artist);
    const reply = await comment(ana, post);
    const request = { account: troll.address };
    await settle(artist, lens.blockAccount(artist.session, request));
    await ok(lens.reportAccount(artist.session, { ...request, reason: 'OTHER' }));

    expect(await seen(artist, troll)).toMatchObject({
      isBlockedByMe: true,
      canBlock: false,
      canUnblock: true,
      hasReported: true,
    });
    expect(await seen(troll, artist)).toMatchObject({
      hasBlockedMe: true,
      canFollow: { unsatisfiedRules: { required: [{ reason: 'GRAPH_ACCOUNT_BLOCKED' }] } },
    });
    expect((await ok(lens.fetchAccountsBlocked(artist.session, {}))).items).toMatchObject([
      { account: { address: troll.address } },
    ]);
    for (const attempt of [
      lens.follow(troll.session, { account: artist.address }),
      lens.post(troll.session, { contentUri, commentOn: { post: reply.id } }),
    ]) {
      expect((await ok(attempt)).reason).toContain('has blocked');
    }
    expect(await ok(lens.post(troll.session, { contentUri, quoteOf: { post: post.id } }))).toHaveProperty(
      'hash',
    );
    expect(await ok(lens.repost(troll.session, { post: post.id }))).toHaveProperty('hash');
    expect((await ok(lens.blockAccount(artist.session, request))).reason).toContain('AlreadyBlocked');
    await settle(artist, lens.unblockAccount(artist.session, request));
    await follow(troll, artist);
  });
});

test('a timeline has one item for each post, by its latest activity, without the muted', async () => {
  const [reader, artist, friend] = await users(3);
  const timeline = async (filter) =>
    (await ok(lens.fetchTimeline(reader.session, { account: reader.address, filter }))).items;
  const primaries = async (filter) => (await timeline(filter)).map(({ primary }) => primary.id);
  await follow(reader, artist);
  await follow(reader, friend);
  const older = await publish(artist, { metadata: textOnly({ content: 'Tour', tags: ['tour'] }) });
  const newer = await publish(artist);
  const strangers = await publish(ana);
  expect(await primaries()).toEqual([newer.id, older.id]);

  const again = await repost(friend, strangers);
  const reply = await comment(friend, await comment(ana, older));
  expect(await timeline()).toMatchObject([
    { primary: { id: older.id }, comments: [{ id: reply.id }], reposts: [] },
    { primary: { id: strangers.id }, reposts: [{ id: again.id }] },
    { primary: { id: newer.id } },
  ]);
  expect(await primaries({ eventType: ['POST'] })).toEqual([newer.id, older.id]);
  expect(await primaries({ metadata: { tags: { oneOf: ['tour'] } } })).toEqual([older.id]);

  await ok(lens.muteAccount(reader.session, { account: friend.address }));
  expect((await seen(reader, friend)).isMutedByMe).toBe(true);
  expect(await primaries()).toEqual([newer.id, older.id]);
  await ok(lens.unmuteAccount(reader.session, { account: friend.address }));
  await settle(reader, lens.blockAccount(reader.session, { account: artist.address }));
  expect(await primaries()).toEqual([strangers.id]);
});

test('notifications tell of everything, newest first, grouped or one by one', async () => {
  const [artist, fan] = await users(2);
  const inbox = async (filter) => (await ok(lens.fetchNotifications(artist.session, { filter }))).items;
  const kinds = (items) => items.map(({ __typename }) => __typename.replace('Notification', ''));
  const post = await publish(artist, { actions: [{ simpleCollect: {} }] });
  const act = (action) => settle(fan, lens.executePostAction(fan.session, { post: post.id, action }));
  await devnet.fund(fan.address);
  await follow(fan, artist);
  await comment(fan, post);
  await comment(artist, post);
  await publish(fan, { quoteOf: { post: post.id } });
  await repost(fan, post);
  await like(fan, post);
  await like(ben, post);
  await act({ simpleCollect: { selected: true } });
  await act({ tipping: { native: '2' } });
  await settle(
    fan,
    lens.executeAccountAction(fan.session, { account: artist.address, action: { tipping: { native: '1' } } }),
  );

  const single = await inbox({ timeBasedAggregation: false });
  expect(kinds(single).join()).toBe(
    'AccountActionExecuted,PostActionExecuted,PostActionExecuted,Reaction,Reaction,Repost,Quote,Comment,Follow',
  );
  expect(new Set(ids({ items: single })).size).toBe(9);
  expect(single[1].actions).toMatchObject([
    { tipAmount: { value: '2' }, executedBy: { address: fan.address } },
  ]);
  expect(Date.now() - Date.parse(single[8].followers[0].followedAt)).toBeLessThan(60_000);
  const [likes] = await inbox({ notificationTypes: ['REACTED'] });
  expect(likes.reactions[0].account.address).toBe(ben.address);
  expect(
    (await inbox({ notificationTypes: ['REACTED'] })).flatMap(({ reactions }) => reactions),
  ).toHaveLength(2);

  await ok(lens.muteAccount(artist.session, { account: fan.address }));
  expect(ids({ items: await inbox({ timeBasedAggregation: false }) })).toEqual([single[3].id]);
});

describe('with fifty busy posts', () => {
  const posts = [];
  let authors: TestUser[];
  let reader: TestUser;
  beforeAll(async () => {
    [reader, ...authors] = await users(6);
    const thread = await comment(
      ana,
      await publish(ben, { rules: { anyOf: [{ followersOnlyRule: { repliesRestricted: false } }] } }),
    );
    for (const author of authors) {
      await follow(reader, author);
      await settle(reader, lens.unfollow(reader.session, { account: author.address }));
      const toAdd = { required: [{ simplePaymentRule: { native: '1', recipient: author.address } }] };
      await settle(author, lens.updateAccountFollowRules(author.session, { toAdd }));
    }
    const shapes = [
      { rules: FOLLOWERS_ONLY, actions: [{ simpleCollect: {} }] },
      { commentOn: { post: thread.id } },
    ];
    for (let round = 0; round < 10; round++) {
      posts.push(...(await Promise.all(authors.map((author, index) => publish(author, shapes[index % 2])))));
    }
  });

  test('a page of fifty costs as many SQL queries and RPC calls as a page of five', async () => {
    const requests = vi.spyOn(globalThis, 'fetch');
    const cost = async (count) => {
      const before = queries;
      requests.mockClear();
      const { items } = await ok(
        lens.fetchPosts(reader.session, { filter: { posts: ids({ items: posts.slice(0, count) }) } }),
      );
      expect(items).toHaveLength(count);
      const toNode = requests.mock.calls.filter(([url]) => String(url).endsWith(`:${devnet.basePort + 9}`));
      return { sql: queries - before, rpc: toNode.length };
    };
    const [five, fifty] = [await cost(5), await cost(50)];
    requests.mockRestore();
    expect(fifty).toEqual(five);
    expect(fifty.rpc).toBe(1);
    expect(fifty.sql).toBeLessThanOrEqual(25);
  });

  test('notifications page without a gap or a repeat', async () => {
    const page = (cursor) =>
      ok(lens.fetchNotifications(ana.session, { cursor, filter: { timeBasedAggregation: false } }));
    for (const post of (
      await ok(lens.fetchPosts(ana.session, { filter: { authors: [ana.address], postTypes: ['COMMENT'] } }))
    ).items) {
      for (const user of [reader, ...authors])
        await Promise.all([like(user, post), like(user, post, 'DOWNVOTE')]);
    }
    const first = await page();
    const second = await page(first.pageInfo.next);
    const all = [...ids(first), ...ids(second)];
    expect(all.length).toBeGreaterThan(50);
    expect(new Set(all).size).toBe(all.length);
    expect(ids(await page(second.pageInfo.prev))).toEqual(ids(first));
  });
});
