import type { ChangeBatch } from '../http/process-state';

const POLL_MS = 250;
/** How long Lens's API may take to show what the chain already has. */
const LENS_LAG_MS = 30_000;

type Batch = { at: number; keys: Set<string> | null };

/** This process's view of the catalogue's change log. It asks only when a page is wanted. */
export class ChangeWatcher {
  /** Whether a change would be seen. */
  isCurrent = false;
  #cursor: number | undefined;
  #polledAt = Number.NEGATIVE_INFINITY;
  #polling: Promise<void> | undefined;
  #recent: Batch[] = [];

  /** `onChange` is given a test for whether a page with certain keys is affected. */
  constructor(
    private readonly read: (cursor: number | undefined) => Promise<ChangeBatch> | undefined,
    private readonly onChange: (affects: (keys: Set<string>) => boolean) => void,
  ) {}

  catchUp(): Promise<void> | undefined {
    if (Date.now() - this.#polledAt >= POLL_MS) this.#polling ??= this.#poll();
    return this.#polling;
  }

  /** When one of these last changed, if that was so lately that Lens may not show it yet. */
  lastChangeTo(keys: Set<string>): number | undefined {
    return this.#recent.findLast((batch) => Date.now() - batch.at < LENS_LAG_MS && touches(batch, keys))?.at;
  }

  async #poll(): Promise<void> {
    const isFirst = this.#cursor === undefined;
    const found = await this.read(this.#cursor)?.catch(() => undefined);
    this.isCurrent = found?.isCurrent ?? false;
    this.#cursor = found?.cursor ?? this.#cursor;
    if (found && found.keys?.length !== 0) {
      const batch = { at: Date.now(), keys: found.keys && new Set(found.keys) };
      if (!isFirst) this.#recent = [...this.#recent.filter(({ at }) => batch.at - at < LENS_LAG_MS), batch];
      this.onChange((keys) => touches(batch, keys));
    }
    this.#polledAt = Date.now();
    this.#polling = undefined;
  }
}

const touches = ({ keys: changed }: Batch, keys: Set<string>): boolean =>
  !changed || [...keys].some((key) => changed.has(key));
