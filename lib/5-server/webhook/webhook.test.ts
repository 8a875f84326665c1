import { sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import * as lens from '@lens-protocol/client/actions';
import { account, textOnly } from '@lens-protocol/metadata';
import { generate } from 'selfsigned';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { startTestDevnet, type TestDevnet } from '../../../devnet/testing';
import { dataUri, newWallet, ok, onboard, publish, settle, signIn } from '../../../devnet/testing/lens';
import { readNetworkConfig } from '../../1-base/network/config';
import type { Network } from '../../1-base/network/types';
import { subscribeToLens } from '../../2-clients/lens/subscriptions';
import { snsUrl } from './hosts';
import { receiveSns } from './receive';
import { subjectsOf } from './subjects';

let devnet: TestDevnet;
let network: Network;
beforeAll(async () => {
  devnet = await startTestDevnet();
  network = readNetworkConfig(devnet.env);
});
afterAll(() => devnet.stop());

const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
const post = (body) => new Request('http://localhost/', { method: 'POST', body });

async function serve(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as { port: number }).port}`;
}

/** A webhook as the app has it. `hook.before` can fail or hold an event. */
async function webhook() {
  const hook = {
    url: '',
    confirmed: 0,
    events: [] as object[],
    envelopes: [] as Record<string, string>[],
    before: async (_event) => {},
  };
  hook.url = `${await serve(async (request, response) => {
    const body = await text(request);
    const envelope = JSON.parse(body);
    hook.envelopes.push(envelope);
    const onEvent = async (event) => {
      await hook.before(event);
      hook.events.push({ topic: envelope.TopicArn.split('-').at(-1), ...event });
    };
    const { status } = await receiveSns(post(body), { network, env: {}, onEvent });
    if (status === 200 && envelope.Type === 'SubscriptionConfirmation') hook.confirmed++;
    response.writeHead(status).end();
  })}/hook`;
  return hook;
}

async function builder() {
  const wallet = newWallet(devnet);
  const session = await signIn(devnet, wallet, { builder: { address: wallet.account.address } });
  onTestFinished(async () => {
    for (const { id } of await ok(lens.fetchSnsSubscription(session, {})))
      await ok(lens.deleteSnsSubscription(session, { id }));
  });
  return { signer: wallet.account, session };
}

describe('with the local network', () => {
  test('a subscribed webhook hears of posts, collects, profiles and names, also after a restart', async () => {
    const [hook, { signer }, ana, ben] = await Promise.all([
      webhook(),
      builder(),
      onboard(devnet),
      onboard(devnet),
    ]);
    const subscriptions = await subscribeToLens(network, hook.url, signer);
    await eventually(() => expect(hook.confirmed).toBe(7));
    await devnet.restart();
    expect(await subscribeToLens(network, hook.url, signer)).toEqual(subscriptions);

    const { id } = await publish(ana, { actions: [{ simpleCollect: {} }] });
    await settle(
      ben,
      lens.executePostAction(ben.session, { post: id, action: { simpleCollect: { selected: true } } }),
    );
    await settle(
      ana,
      lens.editPost(ana.session, { post: id, contentUri: dataUri(textOnly({ content: 'New' })) }),
    );
    await settle(ana, lens.deletePost(ana.session, { post: id }));
    await settle(
      ben,
      lens.setAccountMetadata(ben.session, { metadataUri: dataUri(account({ name: 'Ben' })) }),
    );
    await settle(ben, lens.createUsername(ben.session, { username: { localName: 'ben-again' } }));

    await eventually(() => expect(hook.events).toHaveLength(7));
    const heard = (topic, postIds, accounts) => ({ topic, postIds, accounts, messageId: expect.any(String) });
    expect(hook.events).toEqual(
      expect.arrayContaining([
        heard('postCreated', [id], [ana.address]),
        heard('postCollected', [id], [ben.address, ana.address]),
        heard('postEdited', [id], [ana.address]),
        heard('postDeleted', [id], [ana.address]),
        heard('metadataSnapshotSuccess', [], [ben.address]),
        heard('accountUsernameAssigned', [], [ben.address]),
        heard('accountUsernameUnassigned', [], [ben.address]),
      ]),
    );
    expect(hook.confirmed).toBe(7);
  });

  test('a failed event comes again with its id, and a stuck webhook holds nothing up', async () => {
    const [hook, { session }, ana, ben] = await Promise.all([
      webhook(),
      builder(),
      onboard(devnet),
      onboard(devnet),
    ]);
    const stuck = await serve(async (request, response) => {
      const { SubscribeURL } = JSON.parse(await text(request));
      if (SubscribeURL) response.end(await (await fetch(SubscribeURL)).text(), () => hook.confirmed++);
    });
    await ok(lens.createSnsSubscriptions(session, { webhook: stuck, topics: [{ postCreated: {} }] }));
    const topics = [{ postCreated: { author: [ana.address] } }];
    await ok(lens.createSnsSubscriptions(session, { webhook: hook.url, topics }));
    await eventually(() => expect(hook.confirmed).toBe(2));

    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const failed: object[] = [];
    hook.before = async (event) => {
      if (failed.push(event) === 1) throw new Error('The catalogue is down');
      expect(await ok(lens.fetchPost(ana.session, { post: event.postIds[0] }))).not.toBeNull();
    };
    await publish(ben);
    const { id } = await publish(ana);
    await eventually(() => expect(hook.events).toMatchObject([{ ...failed[0], postIds: [id] }]));
  });

  test('nothing is sent before confirming or after unsubscribing', async () => {
    const [witness, { session }, ana] = await Promise.all([webhook(), builder(), onboard(devnet)]);
    const envelopes: Record<string, string>[] = [];
    const manual = await serve(async (request, response) => {
      envelopes.push(JSON.parse(await text(request)));
      response.end();
    });
    for (const url of [manual, witness.url])
      await ok(lens.createSnsSubscriptions(session, { webhook: url, topics: [{ postCreated: {} }] }));
    await eventually(() => expect([envelopes.length, witness.confirmed]).toEqual([1, 1]));

    await publish(ana);
    expect((await fetch(`${envelopes[0]?.SubscribeURL}0`)).status).toBe(404);
    expect((await fetch(`${envelopes[0]?.SubscribeURL}`)).status).toBe(200);
    const { id } = await publish(ana);
    await eventually(() => expect(envelopes).toHaveLength(2));
    expect((await fetch(`${envelopes[1]?.UnsubscribeURL}`)).status).toBe(200);
    await publish(ana);
    await eventually(() => expect(witness.events).toHaveLength(3));
    expect(envelopes.slice(1).map(({ Message }) => JSON.parse(`${Message}`).post_id)).toEqual([id]);
  });

  test('only a builder subscribes, only to this machine, and only to what is built', async () => {
    const [hook, { session }, other, ana] = await Promise.all([
      webhook(),
      builder(),
      builder(),
      onboard(devnet),
    ]);
    const create = (as, webhook, topic: object = { postCreated: {} }) =>
      ok(lens.createSnsSubscriptions(as, { webhook, topics: [topic] }));
    await expect(create(ana.session, hook.url)).rejects.toThrow('as a builder');
    await expect(create(session, 'https://hook.invalid/')).rejects.toThrow('on loopback');
    await expect(create(session, hook.url, { accountFollowed: {} })).rejects.toThrow(
      'accountFollowed is not built',
    );
    const [{ id }] = await create(session, hook.url);
    expect(await ok(lens.fetchSnsSubscription(other.session, {}))).toEqual([]);
    await expect(ok(lens.deleteSnsSubscription(other.session, { id }))).rejects.toThrow(
      'has no subscription',
    );
    await eventually(() => expect(hook.confirmed).toBe(1));
  });
});

describe('an envelope', () => {
  const TopicArn = 'arn:aws:sns:us-east-1:123456789012:posts';
  const Timestamp = '2025-01-01T00:00:00.000Z';
  let pems: Awaited<ReturnType<typeof generate>>;
  let expired: typeof pems;
  beforeAll(async () => {
    pems = await generate();
    const keyPair = { privateKey: pems.private, publicKey: pems.public };
    expired = await generate(undefined, {
      keyPair,
      notBeforeDate: new Date(0),
      notAfterDate: new Date(1000),
    });
  });

  /** A sender of our own, whose signed text is written out as Amazon's guide gives it. */
  async function sender() {
    const asked: string[] = [];
    const origin = await serve(({ url }, response) => {
      asked.push(url);
      if (url.includes('moved')) response.writeHead(302, { location: '/SimpleNotificationService-a.pem' });
      response.end(
        url.includes('huge') ? pems.cert.repeat(50) : url.includes('old') ? expired.cert : pems.cert,
      );
    });
    const certificate = (name) => `${origin}/SimpleNotificationService-${name}.pem`;
    const signed = (version, string) => ({
      MessageId: 'm1',
      TopicArn,
      Timestamp,
      SignatureVersion: version,
      Signature: sign(version === '1' ? 'sha1' : 'sha256', Buffer.from(string), pems.private).toString(
        'base64',
      ),
      SigningCertURL: certificate('a'),
    });
    const onEvent = vi.fn();
    return {
      asked,
      origin,
      certificate,
      onEvent,
      notification: (version = '2') => ({
        Type: 'Notification',
        Subject: 'Né',
        Message: '{"postId":"7"}',
        ...signed(
          version,
          `Message\n{"postId":"7"}\nMessageId\nm1\nSubject\nNé\nTimestamp\n${Timestamp}\nTopicArn\n${TopicArn}\nType\nNotification\n`,
        ),
      }),
      confirmation: (Type, SubscribeURL) => ({
        Type,
        SubscribeURL,
        Token: 't',
        Message: 'Hi',
        ...signed(
          '1',
          `Message\nHi\nMessageId\nm1\nSubscribeURL\n${SubscribeURL}\nTimestamp\n${Timestamp}\nToken\nt\nTopicArn\n${TopicArn}\nType\n${Type}\n`,
        ),
      }),
      async send(envelope, env = {}) {
        const body = typeof envelope === 'string' ? envelope : JSON.stringify(envelope);
        const response = await receiveSns(post(body), {
          network: { ...network, lensApiUrl: `${origin}/graphql` },
          env,
          onEvent,
        });
        return `${response.status} ${(await response.json()).error ?? 'OK'}`;
      },
    };
  }

  test('passes in either signature version, with one download of the certificate', async () => {
    const { send, notification, onEvent, asked } = await sender();
    expect([await send(notification('1')), await send(notification('2'))]).toEqual(['200 OK', '200 OK']);
    expect(onEvent.mock.calls).toEqual(Array(2).fill([{ messageId: 'm1', postIds: ['7'], accounts: [] }]));
    expect(asked).toHaveLength(1);
  });

  test('is refused if it is altered, malformed, too large or of another topic', async () => {
    const { send, notification, onEvent } = await sender();
    for (const change of [
      { Message: '{"postId":"8"}' },
      { MessageId: 'm2' },
      { Subject: null },
      { SignatureVersion: '1' },
      { Signature: '' },
    ])
      expect(await send({ ...notification(), ...change })).toBe('403 Signature does not match the message.');
    expect(await send({ ...notification(), SignatureVersion: '3' })).toMatch(/^400 SignatureVersion/);
    expect(await send('{')).toBe('400 The body is not JSON.');
    expect(await send(' '.repeat(600_001))).toMatch(/^413/);
    expect(await send(notification(), { STEMMA_SNS_TOPICS: `${TopicArn}2` })).toMatch(/^403 TopicArn/);
    expect(onEvent).not.toHaveBeenCalled();
    expect(await send(notification(), { STEMMA_SNS_TOPICS: 'arn:aws:sns:us-east-1:123456789012:*' })).toBe(
      '200 OK',
    );
  });

  test('leads to no other host, redirect or large download', async () => {
    const [{ send, notification, confirmation, certificate, origin, asked }, stranger] = await Promise.all([
      sender(),
      sender(),
    ]);
    const signedBy = (SigningCertURL) => send({ ...notification(), SigningCertURL });
    expect(await signedBy(stranger.certificate('a'))).toMatch(/^403 SigningCertURL/);
    expect(await signedBy(`${origin}/graphql`)).toMatch(/^403 SigningCertURL/);
    expect(await signedBy(certificate('moved'))).toMatch(/^502 .* answered 302/);
    expect(await signedBy(certificate('huge'))).toMatch(/^502 .* more than 16 kB/);
    expect(await signedBy(certificate('old'))).toBe('403 The signing certificate is out of date.');

    const path = '/?Action=ConfirmSubscription&Token=t';
    expect(await send(confirmation('SubscriptionConfirmation', stranger.origin + path))).toMatch(
      /^403 SubscribeURL/,
    );
    expect(await send(confirmation('UnsubscribeConfirmation', origin + path))).toBe('200 OK');
    expect(asked).not.toContain(path);
    expect(await send(confirmation('SubscriptionConfirmation', origin + path))).toBe('200 OK');
    expect(asked).toContain(path);
    expect(stranger.asked).toEqual([]);
  });
});

test("on a live network only Amazon's SNS hosts count as the sender", () => {
  const isSender = (url) => snsUrl({ ...network, name: 'mainnet' }, url) !== undefined;
  expect(isSender('https://sns.us-east-1.amazonaws.com/x')).toBe(true);
  const others = [
    'http://sns.us-east-1.amazonaws.com/x',
    'https://sns.us-east-1.amazonaws.com:8443/x',
    'https://sns.us-east-1.amazonaws.com.invalid/x',
    'https://sns.us-east-1.amazonaws.com@a.invalid/x',
    'https://sns.s3-us-west-2.amazonaws.com/x',
    network.lensApiUrl,
    'nonsense',
  ];
  expect(others.filter(isSender)).toEqual([]);
  expect(snsUrl(network, 'https://sns.us-east-1.amazonaws.com/x')).toBeUndefined();
});

test('ids are picked out of a message whatever its spelling, and nothing out of nonsense', () => {
  const author = '0x000000000000000000000000000000000000800A';
  const message = {
    data: { PostId: `0x${'0'.repeat(62)}ff`, parent_post: { id: 12 }, post_author: author.toLowerCase() },
    feed: `0x${'1'.repeat(40)}`,
    timestamp: '99',
  };
  expect(subjectsOf(JSON.stringify(message))).toEqual({ postIds: ['255', '12'], accounts: [author] });
  expect(subjectsOf(JSON.stringify({ posts: [...Array(500).keys()] })).postIds).toHaveLength(20);
  for (const nonsense of ['', 'null', 'Hello', '{"post":"1; drop"}'])
    expect(subjectsOf(nonsense)).toEqual({ postIds: [], accounts: [] });
});
