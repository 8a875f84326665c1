import { createStore } from 'zustand/vanilla';

/** What each toggle, such as a like, has been clicked to and Lens has yet to confirm. Screens show these first. */
export const pendingToggles = createStore<Record<string, boolean>>(() => ({}));

/** How to read and write one on/off state on Lens, such as a like. */
export type Toggle = { read(): Promise<boolean>; write(on: boolean): Promise<void> };

/**
 * Brings a toggle to its pending value, one write at a time, so any burst of clicks ends where the last one did.
 * A failure drops that value, which rolls the screen back, and is thrown to the first click alone.
 */
export async function setToggle(key: string, on: boolean, { read, write }: Toggle): Promise<void> {
  const isRunning = key in pendingToggles.getState();
  pendingToggles.setState({ [key]: on });
  if (isRunning) return;
  try {
    for (let actual = await read(); actual !== pendingToggles.getState()[key]; actual = !actual)
      await write(!actual);
  } finally {
    pendingToggles.setState(({ [key]: _, ...others }) => others, true);
  }
}

/** A count that included `actual`, as it is once the toggle is `shown`. */
export const recount = (count: number, actual: boolean, shown: boolean): number =>
  Math.max(0, count + Number(shown) - Number(actual));
