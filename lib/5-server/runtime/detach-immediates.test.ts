import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { collectGarbage } from '../../testing/garbage';
import { detachImmediates } from './detach-immediates';

test('an error made in one immediate keeps nothing of the next alive', async () => {
  const native = setImmediate;
  onTestFinished(() => {
    globalThis.setImmediate = native;
  });
  detachImmediates();
  const errors = [];
  setImmediate((message) => errors.push(new Error(message)), 'Kept');
  const next = new WeakRef(setImmediate(() => {}));
  await sleep(20);
  collectGarbage();
  expect(next.deref()).toBeUndefined();
  expect(errors[0].message).toBe('Kept');
  expect(await promisify(setImmediate)('value')).toBe('value');
});
