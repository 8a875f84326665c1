import { useMutation } from '@tanstack/react-query';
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
  const { mutate, isPending, error } = useMutation({
    mutationFn: (input: Input) => write(input, { onWait: setWaiting }),
    onSettled() {
      running.current = false;
      setWaiting(undefined);
    },
  });
  return {
    run(input) {
      if (running.current) return;
      running.current = true;
      mutate(input);
    },
    pending: isPending,
    waiting,
    error,
  };
}
