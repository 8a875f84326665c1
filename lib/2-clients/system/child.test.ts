import { expect, test, vi } from 'vitest';
import { reservePorts } from '../../../devnet/testing/devnet';
import { startChild } from './child';
import { assertPortFree } from './ports';

const node = (script) => startChild(process.execPath, ['-e', script], { output: 'capture' });

test('reports the exit code and the output', async () => {
  const child = node('console.error("broken"); process.exit(3)');
  expect([await child.exited, child.output()]).toEqual([3, 'broken']);
});

test('names a command that cannot be run', async () => {
  const child = startChild('stemma-no-such-command', [], { output: 'capture' });
  expect([await child.exited, child.output()]).toEqual([
    127,
    expect.stringContaining('stemma-no-such-command'),
  ]);
});

test('stopping reaches a grandchild that ignores SIGTERM', async () => {
  const { basePort, release } = await reservePorts();
  const stubborn = `process.on('SIGTERM', () => {}); net.createServer().listen(${basePort + 1}, '127.0.0.1', () => console.log('up'))`;
  const child = node(
    `child_process.spawn(process.execPath, ['-e', ${JSON.stringify(stubborn)}], { stdio: 'inherit' })`,
  );
  await vi.waitFor(() => expect(child.output()).toBe('up'), { timeout: 30_000 });
  await child.stop();
  await vi.waitFor(() => assertPortFree(basePort + 1, 'the test'), { timeout: 30_000 });
  release();
});
