import * as lens from '@lens-protocol/client/actions';
import { audio, event, image, textOnly } from '@lens-protocol/metadata';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { addresses } from '../../chain/addresses';
import { startTestDevnet, type TestDevnet } from '../../testing';
import {
  dataUri,
  graphql,
  groveClient,
  lensClient,
  ok,
  onboard,
  publish,
  settle,
  type TestUser,
} from '../../testing/lens';

const FREE = { actions: [{ simpleCollect: {} }] };

let devnet: TestDevnet;
let reader: ReturnType<typeof lensClient>;
let artist: TestUser;
beforeAll(async () => {
  devnet = await startTestDevnet();
  reader = lensClient(devnet);
  artist = await onboard(devnet);
});
afterAll(() => devnet.stop());

const ids = ({ items }) => items.map(({ id }) => id);
const collect = (user, { id }) =>
  settle(
    user,
    lens.executePostAction(user.session, { post: id, action: { simpleCollect: { selected: true } } }),
  );

describe('metadata', () => {
  test("audio comes back in the API's spelling, from either address on Grove", async () => {
    const key = 'a'.repeat(64);
    const file = await groveClient(devnet).uploadAsJson(
      audio({
        title: 'Étude 100%',
        tags: ['Piano'],
        attributes: [{ key: 'stemma', type: 'JSON', value: '{"v":1}' }],
        audio: {
          item: `lens://${key}`,
          type: 'audio/mp4',
          duration: 300,
          license: 'CC BY-NC',
          kind: 'MUSIC',
        },
        nft: { name: 'Étude', attributes: [{ trait_type: 'Tempo', display_type: 'number', value: 120 }] },
      }),
    );
    for (const contentUri of [file.uri, file.gatewayUrl]) {
      const post = await publish(artist, { contentUri });
      expect(post).toMatchObject({
        contentUri,
        app: { address: addresses.app },
        author: { username: { value: `lens/${artist.localName}` } },
        metadata: {
          title: 'Étude 100%',
          tags: ['Piano'],
          attributes: [{ key: 'stemma', type: 'JSON', value: '{"v":1}' }],
          audio: {
            item: `${devnet.settings.groveUrl}/${key}?snapshot`,
            type: 'AUDIO_MP_4',
            license: 'CC_BY_NC',
            duration: 300,
          },
        },
      });
      const { data } = await graphql(
        devnet,
        `{ post(request: { post: "${post.slug}" }) { ... on Post {
          collectibleMetadata { name attributes { displayType value } }
          metadata { ... on AudioMetadata { audio { item(request: { useOriginal: true }) } } }
        } } }`,
      );
      expect(data.post).toEqual({
        collectibleMetadata: { name: 'Étude', attributes: [{ displayType: 'NUMBER', value: 120 }] },
        metadata: { audio: { item: `lens://${key}` } },
      });
    }
  });

  test('images, other kinds and awkward but valid values all resolve', async () => {
    const picture = { item: 'lens://cover', type: 'image/svg+xml' };
    const endless = { item: 'lens://drone', type: 'audio/ogg', duration: 2 ** 40 };
    const gig = event({
      location: 'https://hall.example',
      startsAt: '2030-01-01T20:00:00Z',
      endsAt: '2030-01-01T22:00:00Z',
    });
    const served = async (metadata) => (await publish(artist, { metadata })).metadata;

    expect(await served(image({ image: picture, attachments: [endless] }))).toMatchObject({
      image: { type: 'SVG_XML' },
      attachments: [{ __typename: 'MediaAudio', duration: 2 ** 31 - 1 }],
    });
    expect((await served(textOnly({ content: 'cut \ud83c 50%' }))).content).toBe('cut \ufffd 50%');
    expect((await served(gig)).__typename).toBe('UnknownPostMetadata');
  });

  const stored = async (text) => (await groveClient(devnet).uploadFile(new File([text], 'post.json'))).uri;
  const valid = textOnly({ content: 'Hello' });

  test.each([
    ['breaks LIP-2', () => dataUri({ ...valid, lens: { ...valid.lens, locale: 7 } })],
    ['not JSON', () => stored('<html>')],
    ['NUL', () => dataUri({ ...valid, lens: { ...valid.lens, content: 'a\0b' } })],
    ['over 1 MB', () => stored(JSON.stringify({ ...valid, padding: 'x'.repeat(1_000_000) }))],
    ['nested too deeply', () => stored(`${'['.repeat(200_000)}${']'.repeat(200_000)}`)],
    ['no file', () => `lens://${'0'.repeat(64)}`],
    ['reads metadata only from', () => `${devnet.settings.rpcUrl}/post.json`],
    ['0x00', () => `data:application/json;\0,${JSON.stringify(valid)}`],
  ])('a post that fails with "%s" is not indexed, and the next one is', async (reason, uri) => {
    const { hash } = await ok(lens.post(artist.session, { contentUri: await uri(), ...FREE }));
    await publish(artist);
    expect(await ok(lens.transactionStatus(reader, { txHash: hash }))).toMatchObject({
      __typename: 'FailedTransactionStatus',
      reason: expect.stringContaining(reason),
    });
    expect(await ok(lens.fetchPost(reader, { txHash: hash }))).toBeNull();
  });
});

test('a held indexer says "not yet" and then catches up', async () => {
  const status = (txHash) => ok(lens.transactionStatus(reader, { txHash }));
  await devnet.holdIndexer(300);
  const { hash } = await ok(
    lens.post(artist.session, { contentUri: dataUri(textOnly({ content: 'Late' })) }),
  );
  expect(await status(hash)).toMatchObject({ __typename: 'NotIndexedYetStatus', txHasMined: true });
  expect(await status(`0x${'0'.repeat(64)}`)).toMatchObject({
    __typename: 'NotIndexedYetStatus',
    txHasMined: false,
  });
  expect(await ok(lens.fetchPost(reader, { txHash: hash }))).toBeNull();

  await devnet.holdIndexer(0);
  await ok(artist.session.waitForTransaction(hash));
  expect((await ok(lens.fetchPost(reader, { txHash: hash }))).metadata.content).toBe('Late');
});

test('each filter selects what it says', async () => {
  const [author, fan] = [await onboard(devnet), await onboard(devnet)];
  const sound = { item: 'lens://a', type: 'audio/mpeg' };
  const song = await publish(author, {
    metadata: audio({ audio: sound, content: 'Night Drive', tags: ['Jazz', 'live'] }),
    ...FREE,
  });
  const note = await publish(author, {
    metadata: textOnly({ content: 'Tour dates', tags: ['live'], contentWarning: 'SPOILER' }),
  });
  const gone = await publish(author);
  await settle(author, lens.deletePost(author.session, { post: gone.id }));
  await collect(fan, song);

  for (const [filter, expected] of [
    [{}, [note, song]],
    [{ posts: [song.id, gone.id] }, [song]],
    [{ posts: [note.slug] }, [note]],
    [{ apps: [addresses.app], feeds: [{ globalFeed: true }], postTypes: ['ROOT'] }, [note, song]],
    [{ apps: [fan.address] }, []],
    [{ feeds: [{ feed: fan.address }] }, []],
    [{ postTypes: ['COMMENT'] }, []],
    [{ collectedBy: { account: fan.address } }, [song]],
    [{ searchQuery: 'drive JAZZ' }, [song]],
    [{ searchQuery: '%\0' }, []],
    [{ metadata: { mainContentFocus: ['AUDIO'] } }, [song]],
    [{ metadata: { tags: { oneOf: ['jazz', 'live'] } } }, [note, song]],
    [{ metadata: { tags: { all: ['jazz', 'live'] } } }, [song]],
    [{ metadata: { contentWarning: { oneOf: ['SPOILER'] } } }, [note]],
  ]) {
    const page = await ok(
      lens.fetchPosts(reader, { filter: { authors: [author.address.toLowerCase()], ...filter } }),
    );
    expect(ids(page), JSON.stringify(filter)).toEqual(ids({ items: expected }));
  }
});

describe('with 51 posts by 11 authors', () => {
  const filter = { metadata: { tags: { all: ['bulk'] } } };
  const options = { metadata: textOnly({ content: 'Bulk', tags: ['bulk'] }), ...FREE };
  const authors = [];
  const newestFirst = [];
  beforeAll(async () => {
    for (let n = 0; n < 11; n++)
      authors.push(await onboard(devnet, { username: { localName: `bulk${'_'.repeat(11 - n)}` } }));
    for (let n = 0; n < 51; n++) newestFirst.unshift((await publish(authors[n % 11], options)).id);
    for (const author of authors) await collect(author, { id: newestFirst[0] });
  });

  async function everyPage(fetchPage, request) {
    const first = await ok(fetchPage(reader, { ...request, pageSize: 'TEN' }));
    const second = await ok(fetchPage(reader, { ...request, pageSize: 'TEN', cursor: first.pageInfo.next }));
    expect(second.pageInfo.next).toBeNull();
    return [...first.items, ...second.items];
  }

  test('collectors, accounts and usernames page in the order asked for', async () => {
    const oldestFirst = authors.map(({ address }) => address);
    const latestFirst = oldestFirst.toReversed();
    const collectors = async (orderBy) =>
      (await everyPage(lens.fetchWhoExecutedActionOnPost, { post: newestFirst[0], orderBy })).map(
        ({ account }) => account.address,
      );
    const accounts = await everyPage(lens.fetchAccounts, {
      filter: { searchBy: { localNameQuery: 'BULK' } },
      orderBy: 'BEST_MATCH',
    });
    const usernames = await everyPage(lens.fetchUsernames, { filter: { localNameQuery: 'bulk' } });

    expect(await collectors('FIRST_ACTIONED')).toEqual(oldestFirst);
    expect(await collectors('LAST_ACTIONED')).toEqual(latestFirst);
    expect(accounts.map(({ address }) => address)).toEqual(latestFirst);
    expect(usernames.map(({ linkedTo }) => linkedTo)).toEqual(latestFirst);
  });

  test('cursors neither skip nor repeat when a post arrives between pages', async () => {
    const page = (cursor) => ok(lens.fetchPosts(reader, { filter, cursor }));
    const first = await page();
    const late = await publish(artist, options);
    const second = await page(first.pageInfo.next);
    const back = await page(second.pageInfo.prev);

    expect([...ids(first), ...ids(second)]).toEqual(newestFirst);
    expect([first.pageInfo.prev, second.pageInfo.next]).toEqual([null, null]);
    expect(ids(back)).toEqual(ids(first));
    expect(ids(await page(back.pageInfo.prev))).toEqual([late.id]);
  });
});

test('an account is found by each of its names', async () => {
  const { address, localName, wallet } = artist;
  const owner = wallet.account.address;
  expect((await ok(lens.fetchAccount(reader, { username: { localName } }))).address).toBe(address);
  expect((await ok(lens.fetchUsername(reader, { username: { localName } }))).linkedTo).toBe(address);
  expect(await ok(lens.fetchAccount(reader, { username: { localName: 'nobody' } }))).toBeNull();
  for (const request of [{ addresses: [address] }, { ownedBy: [owner] }, { usernames: [{ localName }] }]) {
    expect(await ok(lens.fetchAccountsBulk(reader, request))).toMatchObject([{ address, owner }]);
  }
  expect((await ok(lens.fetchAccountsAvailable(reader, { managedBy: owner }))).items).toMatchObject([
    { __typename: 'AccountOwned', account: { address } },
  ]);
});

test.each([
  ['{ groups(request: {}) { __typename } }', 'NOT_IMPLEMENTED', 'Query.groups is not built'],
  [
    'mutation { addPostNotInterested(request: { post: "1" }) }',
    'NOT_IMPLEMENTED',
    'Mutation.addPostNotInterested is not built',
  ],
  [
    '{ posts(request: { filter: { accountScore: { atLeast: 1 } } }) { __typename } }',
    'NOT_IMPLEMENTED',
    'accountScore',
  ],
  ['{ posts(request: { cursor: "nonsense" }) { __typename } }', 'BAD_USER_INPUT', 'cursor'],
  ['{ account(request: { address: "0x12" }) { address } }', 'BAD_USER_INPUT', 'EvmAddress'],
  ['{ account(request: {}) { address } }', 'BAD_USER_INPUT', 'exactly one'],
  ['mutation { post(request: { contentUri: "lens://a" }) { __typename } }', 'UNAUTHENTICATED', 'Sign in'],
])('%s is an error', async (query, code, message) => {
  expect((await graphql(devnet, query)).errors).toMatchObject([
    { extensions: { code }, message: expect.stringContaining(message) },
  ]);
});
