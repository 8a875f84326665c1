/** A map whose entries lapse a fixed time after they are set. */
export class ExpiringMap<Value> {
  readonly #entries = new Map<string, { value: Value; expiresAt: number }>();

  constructor(readonly lifetimeMs: number) {}

  set(key: string, value: Value): void {
    const now = Date.now();
    // Entries are in order of expiry, so the sweep stops at the first live one.
    for (const [oldKey, { expiresAt }] of this.#entries) {
      if (expiresAt > now) break;
      this.#entries.delete(oldKey);
    }
    this.#entries.delete(key);
    this.#entries.set(key, { value, expiresAt: now + this.lifetimeMs });
  }

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expiresAt > Date.now() ? entry.value : undefined;
  }

  delete(key: string): void {
    this.#entries.delete(key);
  }
}
