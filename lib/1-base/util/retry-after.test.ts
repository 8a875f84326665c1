import { expect, onTestFinished, test, vi } from 'vitest';
import { startServer } from '../../testing/loopback';
import { createRateLimitedFetch } from './retry-after';

const ask = (url, body = 'read') =>
  createRateLimitedFetch({
    name: 'It',
    timeoutMs: 9000,
    maxWaitMs: 9000,
    isWrite: (text) => text === 'write',
  })(url, {
    method: 'POST',
    body,
  });

/** Gives each of `refusals` in turn, and then 200s. `times` says when it was asked. */
async function refusing(...refusals) {
  const times = [];
  const server = await startServer((_, response) => {
    times.push(Date.now());
    response.writeHead(...(refusals.shift() ?? [200])).end();
  });
  onTestFinished(server.stop);
  return { url: server.url, times };
}

test('nobody asks again before Retry-After, whoever was refused', async () => {
  const { url, times } = await refusing([429, { 'retry-after': '2' }]);
  const refused = ask(url, 'write');
  await expect.poll(() => globalThis.stemmaPauses.get(url).until).toBeGreaterThan(0);
  expect((await Promise.all([refused, ask(url)])).map(({ status }) => status)).toEqual([200, 200]);
  expect(times).toHaveLength(3);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(2000);
});

test('without the header, the pauses double', async () => {
  const { url, times } = await refusing([429], [429]);
  expect((await ask(url)).status).toBe(200);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
  expect(times[2] - times[1]).toBeGreaterThanOrEqual(2000);
});

test.for([
  [429, '60', /^It is getting too many requests\. Try again in (60|59) seconds\.$/],
  [503, new Date(Date.now() + 1_800_000).toUTCString(), /Try again in (30|29) minutes/],
])('a long wait is reported at once, and still obeyed (%i)', async ([status, wait, message]) => {
  const { url, times } = await refusing([status, { 'retry-after': wait }]);
  for (const _ of [1, 2]) await expect(ask(url)).rejects.toThrow(message);
  expect(times).toHaveLength(1);
});

test('a write is repeated only after a rate limiter’s refusal', async () => {
  for (const refusal of [[429], [503, { 'retry-after': '1' }]]) {
    const { url, times } = await refusing(refusal);
    await expect(ask(url, 'write')).rejects.toMatchObject({ code: 'unreachable' });
    expect(times).toHaveLength(1);
  }
  // A page cannot tell a missing header from a hidden one.
  vi.stubGlobal('document', {});
  onTestFinished(() => vi.unstubAllGlobals());
  expect((await ask((await refusing([429])).url, 'write')).status).toBe(200);
});
