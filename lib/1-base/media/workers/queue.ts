/** Runs at most `limit` tasks at once, in the order they came. */
export class TaskQueue {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly limit: number) {}

  get idle(): boolean {
    return this.running === 0;
  }

  /** Aborting while it waits takes the task out of the queue. Once started, the task minds the signal itself. */
  async run<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.running < this.limit) this.running++;
    else await this.turn(signal);
    try {
      signal?.throwIfAborted();
      return await task();
    } finally {
      // The place passes straight to the next in line, so that a newcomer cannot take it.
      const [next] = this.waiting;
      if (next) next();
      else this.running--;
    }
  }

  private turn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.waiting.delete(wake);
        signal?.removeEventListener('abort', wake);
      };
      const wake = (event?: Event): void => {
        leave();
        if (event) reject(signal?.reason);
        else resolve();
      };
      this.waiting.add(wake);
      signal?.addEventListener('abort', wake);
    });
  }
}
