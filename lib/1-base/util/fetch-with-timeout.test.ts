import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { collectGarbage } from '../../testing/garbage';
import { startServer } from '../../testing/loopback';
import { fetchWithTimeout, timeLimit } from './fetch-with-timeout';

test('a time limit outlasts a garbage collection', async () => {
  const signal = AbortSignal.any([timeLimit(200).signal]);
  await sleep(0);
  collectGarbage();
  await expect.poll(() => signal.reason?.name, { timeout: 10_000 }).toBe('TimeoutError');
});

test('an answer comes whole, and leaves no timer running', async () => {
  const server = await startServer((_, response) => response.writeHead(418, { 'x-a': 'b' }).end('tea'));
  onTestFinished(server.stop);
  const started = vi.spyOn(globalThis, 'setTimeout');
  const cleared = vi.spyOn(globalThis, 'clearTimeout');
  const answer = await fetchWithTimeout(54_321)(server.url);
  expect([answer.status, answer.headers.get('x-a'), await answer.text()]).toEqual([418, 'b', 'tea']);
  const ours = started.mock.calls.findIndex(([, milliseconds]) => milliseconds === 54_321);
  expect(cleared.mock.calls.flat()).toContain(started.mock.results[ours].value);
  await expect(fetchWithTimeout(54_321)(server.url, { signal: AbortSignal.abort('No') })).rejects.toBe('No');
});
