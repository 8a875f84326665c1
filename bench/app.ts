import { spawn } from 'node:child_process';
import { on, once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { ROOT } from '../cli/project';

export type RunningApp = {
  url: string;
  dataDir: string;
  seconds: number;
  output: string;
  liveHeap(pid: number): Promise<number>;
  stop(): Promise<void>;
};

/** Runs what `npm start` runs, and times it until it says that it is ready. */
export async function startApp(port: number, dataDir: string, settings = {}): Promise<RunningApp> {
  const started = performance.now();
  const child = spawn(process.execPath, [join(ROOT, 'cli', 'stemma.js'), 'start'], {
    env: {
      ...process.env,
      PORT: String(port),
      STEMMA_DATA: dataDir,
      STEMMA_NETWORK: 'local',
      STEMMA_DEMO: 'on',
      DATABASE_URL: '',
      NODE_OPTIONS: `--expose-gc --import=${new URL('heap-probe.js', import.meta.url)}`,
      STEMMA_RATE_LIMIT: '10000000',
      ...settings,
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let output = '';
  for await (const line of createInterface(child.stdout)) {
    output += `${line}\n`;
    const url = /^Stemma is ready at (.+)/.exec(line)?.[1];
    if (!url) continue;
    child.stdout.resume();
    const stop = async (): Promise<void> => {
      child.kill();
      await exited;
    };
    const liveHeap = async (pid: number): Promise<number> => {
      const said = on(child.stdout, 'data');
      process.kill(pid, 'SIGUSR2');
      for await (const [text] of said) {
        const [, bytes] = /Live heap: (\d+)/.exec(String(text)) ?? [];
        if (bytes) return Number(bytes);
      }
    };
    return { url, dataDir, output, liveHeap, stop, seconds: (performance.now() - started) / 1000 };
  }
  throw new Error(`Stemma did not start:\n${output}`);
}
