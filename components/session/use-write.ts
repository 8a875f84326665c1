import { useRef, useState } from 'react';
import type { Waiting, WriteOptions } from '@/lib/2-clients/lens/transaction';

export type Write<Input> = {
  run(input: Input): void;
  pending: boolean;
  waiting?: Waiting;
  error: Error | null;
};

/** Runs a write and tracks what it is waiting for. A second click while it runs does nothing. */
export function useWrite<Input = void>(
  write: (input: Input, options: WriteOptions) => Promise<unknown>,
): Write<Input> {
  const [waiting, setWaiting] = useState<Waiting>();
  // State reaches the screen a frame late, which a double click can beat.
  const running = useRef(false);
  const [{ pending, error }, setState] = useState<Pick<Write<Input>, 'pending' | 'error'>>({
    pending: false,
    error: null,
  });
  async function run(input: Input): Promise<void> {
    if (running.current) return;
    running.current = true;
    setState({ pending: true, error: null });
    let failure: Error | null = null;
    try {
      await write(input, { onWait: setWaiting });
    } catch (cause) {
      failure = cause as Error;
    }
    running.current = false;
    setWaiting(undefined);
    setState({ pending: false, error: failure });
  }
  return { run: (input) => void run(input), pending, waiting, error };
}
