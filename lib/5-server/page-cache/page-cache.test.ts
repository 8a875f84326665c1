import fc from 'fast-check';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { ANY_TRACK, changeKeyOf, changeKeysInLog } from '../http/change-keys';
import { processState } from '../http/process-state';
import { newNonce, replacingNonce } from './nonce';
import { PageCache } from './page-cache';
import { needsFreshPage, toPageRequest } from './request';

const POST = `7${'1'.repeat(76)}`;
const [ARTIST, FEED] = ['aB', 'cd'].map((pair) => `0x${pair.repeat(20)}`);

const site = {};
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => vi.useRealTimers());
  Object.assign(site, { renders: 0, changes: [], isCurrent: true, status: 200, duringRender() {} });
  processState.readChanges = async (cursor) => ({
    cursor: site.changes.length,
    keys: cursor === undefined ? null : site.changes.slice(cursor),
    isCurrent: site.isCurrent,
  });
  const cache = new PageCache({
    commonKeys: new Set([changeKeyOf(FEED)]),
    async render(_, secret) {
      const body = `<script nonce="${secret}">${POST} ${ARTIST} ${FEED}</script>render ${++site.renders}`;
      await site.duringRender(secret);
      return new Response(body, {
        status: site.status,
        headers: { link: `nonce="${secret}"`, 'set-cookie': 'a=b' },
      });
    },
  });
  site.get = (path = '/track/1', nonce = newNonce(), options = {}) =>
    cache.respond({ path, headers: [] }, nonce, options);
});

/** Which render a visitor gets after `seconds`. */
async function seen(seconds = 0, path = undefined, options = undefined) {
  vi.advanceTimersByTime(seconds * 1000);
  const text = await (await site.get(path, undefined, options)).text();
  await new Promise((resolve) => setTimeout(resolve, 5));
  return Number(/render (\d+)/.exec(text)[1]);
}

test('visitors share one render, and each gets a nonce of their own and no cookie', async () => {
  const nonces = [newNonce(), newNonce(), newNonce()];
  const responses = await Promise.all(nonces.slice(0, 2).map((nonce) => site.get(undefined, nonce)));
  responses.push(await site.get(undefined, nonces[2]));
  for (const [index, response] of responses.entries()) {
    expect(await response.text()).toContain(`nonce="${nonces[index]}"`);
    expect([response.headers.get('link'), response.headers.get('set-cookie')]).toEqual([
      `nonce="${nonces[index]}"`,
      null,
    ]);
  }
  expect(site.renders).toBe(1);
});

test('a log that names its post or its artist drops a page, and no other log does', async () => {
  const word = (value) => BigInt(value).toString(16).padStart(64, '0');
  const logOf = (...values) => changeKeysInLog({ topics: ['0x01'], data: `0x${values.map(word).join('')}` });
  await seen();
  site.changes.push(...logOf(FEED, 64, `9${POST.slice(1)}`), ANY_TRACK);
  expect(await seen(1)).toBe(1);
  site.changes.push(...logOf(POST));
  expect(await seen(1)).toBe(2);
  site.changes.push(...logOf(ARTIST));
  expect(await seen(0.3)).toBe(3);
  expect(await seen(0, '/')).toBe(4);
  site.changes.push(ANY_TRACK);
  expect(await seen(0.3, '/')).toBe(5);
});

test('a page made while Lens may lag is soon replaced, and a settled one lasts', async () => {
  await seen();
  site.changes.push(changeKeyOf(POST));
  expect([await seen(1), await seen(2), await seen(0), await seen(40), await seen(50)]).toEqual([
    2, 2, 3, 4, 4,
  ]);
  expect([await seen(20), await seen(0), await seen(4000)]).toEqual([4, 5, 6]);
});

test('a page lasts only seconds while changes cannot be seen, or if a part of it failed', async () => {
  await seen();
  site.isCurrent = false;
  expect([await seen(1), await seen(3)]).toEqual([1, 2]);
  site.isCurrent = true;
  site.duringRender = (secret) => Object.assign(processState.renders.get(secret), { isPartial: true });
  expect([await seen(1, '/u/a'), await seen(1, '/u/a'), await seen(3, '/u/a')]).toEqual([3, 3, 4]);
});

test('an error is not kept, nor a page that changed while it was made', async () => {
  site.status = 404;
  expect([await seen(), await seen()]).toEqual([1, 2]);
  site.status = 200;
  site.duringRender = async () => {
    site.duringRender = () => {};
    site.changes.push(changeKeyOf(POST));
    await seen(1, '/u/other');
  };
  expect([await seen(), await seen(), await seen(0, undefined, { fresh: true }), await seen()]).toEqual([
    3, 5, 6, 6,
  ]);
});

test('a render is told the origin and the theme, and nothing of the viewer', () => {
  const headers = {
    host: 'music.example',
    cookie: 'id=7; stemma-theme=dark',
    authorization: 'Bearer x',
    'x-forwarded-for': '1.2.3.4',
  };
  expect(toPageRequest(new Request('http://localhost/track/1?t=3', { headers }))).toEqual({
    path: '/track/1?t=3',
    headers: [
      ['x-forwarded-proto', 'http'],
      ['x-forwarded-host', 'music.example'],
      ['cookie', 'stemma-theme=dark'],
    ],
  });
  for (const path of ['/track/1/edit', '/api/tracks', '/wallet'])
    expect(toPageRequest(new Request(`http://localhost${path}`))).toBeUndefined();
});

test.for([
  [{}, false],
  [{ cookie: 'a=b; stemma-wrote=1' }, true],
  [{ 'cache-control': 'max-age=0' }, true],
  [{ rsc: '1', referer: 'http://localhost/track/1' }, true],
  [{ rsc: '1', referer: 'http://localhost/' }, false],
])('with %o, a fresh page is needed: %s', ([headers, isNeeded]) => {
  expect(needsFreshPage(new Request('http://localhost/track/1', { headers }))).toBe(isNeeded);
});

test('the secret leaves a stream wherever its chunks end', async () => {
  const [secret, nonce] = ['0123456789abcdef'.repeat(2), 'f'.repeat(32)];
  const text = `é${secret}${secret}0123 ${secret}01`;
  const bytes = Buffer.from(text);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(bytes.length)), async (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), bytes.length];
      const chunks = ends.slice(1).map((end, index) => bytes.subarray(ends[index], end));
      const stream = ReadableStream.from(chunks).pipeThrough(replacingNonce(secret, nonce));
      expect(await new Response(stream).text()).toBe(text.replaceAll(secret, nonce));
    }),
    { seed: 1 },
  );
});
