import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pendingToggles, recount, setToggle } from './toggles';

test('any burst of clicks ends where the last one did, one write at a time', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.boolean(),
      fc.array(fc.boolean(), { minLength: 1, maxLength: 12 }),
      async (scheduler, start, clicks) => {
        let actual = start;
        let writing = false;
        let last = start;
        const target = {
          read: () => scheduler.schedule(Promise.resolve(actual)),
          async write(on) {
            expect([writing, on]).toEqual([false, !actual]);
            writing = true;
            await scheduler.schedule(Promise.resolve());
            [actual, writing] = [on, false];
          },
        };
        const runs = clicks.map((on) =>
          scheduler.schedule(Promise.resolve()).then(() => {
            last = on;
            const run = setToggle('like', on, target);
            expect(pendingToggles.getState().like).toBe(on);
            return run;
          }),
        );
        await scheduler.waitFor(Promise.all(runs));
        expect([actual, pendingToggles.getState()]).toEqual([last, {}]);
      },
    ),
    { seed: 6, numRuns: 200 },
  );
});

test('a failed write drops the wish and is reported once', async () => {
  const target = { read: async () => false, write: () => Promise.reject(new Error('No.')) };
  const outcomes = await Promise.allSettled([true, false, true].map((on) => setToggle('like', on, target)));
  expect(outcomes.map(({ status, reason }) => reason?.message ?? status)).toEqual([
    'No.',
    'fulfilled',
    'fulfilled',
  ]);
  expect(pendingToggles.getState()).toEqual({});
});

test('a count follows the switch and never goes below zero', () => {
  expect([
    recount(3, false, true),
    recount(3, true, false),
    recount(3, true, true),
    recount(0, true, false),
  ]).toEqual([4, 2, 3, 0]);
});
