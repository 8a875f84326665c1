import { expect, test } from 'vitest';
import { TaskQueue } from './queue';

const tick = () => new Promise((resolve) => setImmediate(resolve));

test('runs a few at a time, in order, whatever fails', async () => {
  const queue = new TaskQueue(2);
  const started = [];
  let running = 0;
  const results = await Promise.allSettled(
    [0, 1, 2, 3, 4].map((n) =>
      queue.run(async () => {
        started.push([n, ++running]);
        await tick();
        running--;
        if (n === 1) throw new Error('bad file');
      }),
    ),
  );
  expect(started).toEqual([
    [0, 1],
    [1, 2],
    [2, 2],
    [3, 2],
    [4, 2],
  ]);
  expect(results.map(({ status, reason }) => reason?.message ?? status)).toEqual([
    'fulfilled',
    'bad file',
    'fulfilled',
    'fulfilled',
    'fulfilled',
  ]);
  expect(queue.idle).toBe(true);
});

test('an aborted task leaves the queue without waiting for its turn', async () => {
  const queue = new TaskQueue(1);
  const controller = new AbortController();
  let finish = () => {};
  queue.run(
    () =>
      new Promise((resolve) => {
        finish = resolve;
      }),
  );
  const aborted = queue.run(expect.unreachable, controller.signal);
  const next = queue.run(async () => 'ran');
  controller.abort();
  await expect(aborted).rejects.toMatchObject({ name: 'AbortError' });
  finish();
  expect(await next).toBe('ran');
});
