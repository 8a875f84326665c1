import { type Child, startChild } from '../lib/2-clients/system/child';
import { StartError } from '../lib/2-clients/system/errors';
import { ROOT } from './project';

interface Stoppable {
  stop(): Promise<void>;
}

/** A supervised child process: whether restarting it has been given up. */
export type Service = { hasGivenUp: boolean; gaveUp: Promise<void> };

const PARENT_CHECK_MS = 500;
const QUICK_DEATH_MS = 10_000;
const MAX_QUICK_DEATHS = 5;

/** Owns everything a command starts, and stops it all, newest first, however the command ends. */
export class Supervisor {
  /** Rejects when something that should keep running has stopped. */
  readonly failure: Promise<never>;
  readonly #owned: Promise<Stoppable | undefined>[] = [];
  #fail: (error: Error) => void = () => undefined;
  #exiting: Promise<never> | undefined;

  constructor() {
    this.failure = new Promise((_, reject) => {
      this.#fail = reject;
    });
  }

  get isExiting(): boolean {
    return this.#exiting !== undefined;
  }

  fail(error: Error): void {
    this.#fail(error);
  }

  onInterrupt(handle: () => void): void {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, handle);
    // When npm is killed outright it passes on no signal. All that shows is a change of parent.
    const parent = process.ppid;
    if (process.env.npm_lifecycle_event) {
      setInterval(() => process.ppid !== parent && handle(), PARENT_CHECK_MS).unref();
    }
  }

  /** Takes charge of something that is still starting, so that an early Ctrl-C stops it too. */
  own<Thing extends Stoppable>(starting: Promise<Thing>): Promise<Thing> {
    this.#owned.push(starting.catch(() => undefined));
    return starting;
  }

  spawn(command: string, args: string[], env: Record<string, string> = {}, log?: number): Child {
    const child = startChild(command, args, {
      cwd: ROOT,
      env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', ...env },
      output: log ?? 'inherit',
    });
    void this.own(Promise.resolve(child));
    return child;
  }

  /** Runs a server, and starts it again when it dies, unless it keeps dying. */
  keepRunning(title: string, command: string, args: string[], env?: Record<string, string>): Service {
    const service = { hasGivenUp: false, gaveUp: Promise.resolve() };
    service.gaveUp = (async () => {
      for (let quickDeaths = 0; quickDeaths < MAX_QUICK_DEATHS; ) {
        const started = Date.now();
        await this.spawn(command, args, env).exited;
        if (this.isExiting) return new Promise<never>(() => {});
        quickDeaths = Date.now() - started < QUICK_DEATH_MS ? quickDeaths + 1 : 0;
        console.error(
          `${title} stopped. ${quickDeaths < MAX_QUICK_DEATHS ? 'Starting it again.' : 'It keeps stopping, so it is left.'}`,
        );
      }
      service.hasGivenUp = true;
    })();
    return service;
  }

  /** Runs a command to its end, and throws unless it succeeds. */
  async run(title: string, command: string, args: string[], env?: Record<string, string>): Promise<void> {
    const code = await this.spawn(command, args, env).exited;
    if (code !== 0) throw new StartError(`${title} failed. Its output is above.`);
  }

  exit(code: number): Promise<never> {
    this.#exiting ??= this.#stopAll().then(() => process.exit(code));
    return this.#exiting;
  }

  async #stopAll(): Promise<void> {
    for (let owned = this.#owned.pop(); owned; owned = this.#owned.pop()) {
      await (await owned)?.stop().catch(console.error);
    }
  }
}
