import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export interface Child {
  /** Settles with the exit code, or null after a signal. Never rejects. */
  exited: Promise<number | null>;
  /** The end of what the process printed, when its output is captured. */
  output(): string;
  stop(): Promise<void>;
}

export interface ChildOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** A number is the descriptor of a file to write to. */
  output: 'inherit' | 'capture' | number;
}

const WATCHDOG = fileURLToPath(new URL('./watchdog.js', import.meta.url));
const KEPT_OUTPUT_CHARACTERS = 20_000;

/** Starts a process that cannot outlive this one. */
export function startChild(command: string, args: string[], { cwd, env, output }: ChildOptions): Child {
  const stream = output === 'capture' ? 'pipe' : output;
  const hasGroups = process.platform !== 'win32';
  // Its own process group keeps Ctrl-C from reaching the child before its owner has saved what it holds.
  const watchdog = spawn(process.execPath, [WATCHDOG, command, ...args], {
    cwd,
    env,
    detached: hasGroups,
    stdio: ['pipe', stream, stream],
  });

  let printed = '';
  const keep = (text: unknown): void => {
    printed = `${printed}${text}`.slice(-KEPT_OUTPUT_CHARACTERS);
  };
  watchdog.stdout?.on('data', keep);
  watchdog.stderr?.on('data', keep);
  watchdog.on('error', keep);
  watchdog.on('exit', () => {
    try {
      if (hasGroups && watchdog.pid) process.kill(-watchdog.pid, 'SIGKILL');
    } catch {
      // The group is already empty unless someone killed the watchdog alone.
    }
  });

  const exited = new Promise<number | null>((resolve) => watchdog.on('close', resolve));
  return {
    exited,
    output: () => printed.trim(),
    async stop() {
      watchdog.stdin?.destroy();
      await exited;
    },
  };
}
