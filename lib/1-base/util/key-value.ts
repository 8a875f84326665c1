/** The part of `localStorage` that we use, so the same code runs in Node. */
export type KeyValue = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

export function memoryKeyValue(): KeyValue {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
}

const fallback = memoryKeyValue();

/** `localStorage`, or memory where the browser blocks it. */
export function deviceKeyValue(): KeyValue {
  try {
    return window.localStorage;
  } catch {
    return fallback;
  }
}

/** Parses a stored JSON entry. Undefined if it is missing or unreadable. */
export function readJson(store: KeyValue, key: string): unknown {
  try {
    return JSON.parse(store.getItem(key) ?? '');
  } catch {
    return undefined;
  }
}
