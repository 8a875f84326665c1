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
  output: 'inherit' | 'capture';
}

const LEASH = fileURLToPath(new URL('./leash.js', import.meta.url));
const KEPT_OUTPUT_CHARACTERS = 20_000;

/** Starts a process that cannot outlive this one. */
export function startChild(command: string, args: string[], { cwd, env, output }: ChildOptions): Child {
  const stream = output === 'inherit' ? 'inherit' : 'pipe';
  const hasGroups = process.platform !== 'win32';
  // Its own process group keeps Ctrl-C from reaching the child before its owner has saved what it holds.
  const leash = spawn(process.execPath, [LEASH, command, ...args], {
    cwd,
    env,
    detached: hasGroups,
    stdio: ['pipe', stream, stream],
  });

  let printed = '';
  const keep = (text: unknown): void => {
    printed = `${printed}${text}`.slice(-KEPT_OUTPUT_CHARACTERS);
  };
  leash.stdout?.on('data', keep);
  leash.stderr?.on('data', keep);
  leash.on('error', keep);
  leash.on('exit', () => {
    try {
      if (hasGroups && leash.pid) process.kill(-leash.pid, 'SIGKILL');
    } catch {
      // The group is already empty unless someone killed the leash alone.
    }
  });

  const exited = new Promise<number | null>((resolve) => leash.on('close', resolve));
  return {
    exited,
    output: () => printed.trim(),
    async stop() {
      leash.stdin?.destroy();
      await exited;
    },
  };
}
