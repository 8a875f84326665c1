/** Aborts after a time. Within `AbortSignal.any`, Node 20 may collect an `AbortSignal.timeout` unfired. */
export function timeLimit(milliseconds: number): {
  signal: AbortSignal;
  abort(reason: unknown): void;
  end(): void;
} {
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new DOMException('No answer came in time.', 'TimeoutError')),
    milliseconds,
  );
  // In Node, a timer that is still running would keep a finished script alive.
  timer.unref?.();
  return {
    signal: controller.signal,
    abort: (reason) => controller.abort(reason),
    end: () => clearTimeout(timer),
  };
}

/** A `fetch` for small responses that gives up after a time, also on a body that a server leaves unfinished. */
export const fetchWithTimeout =
  (milliseconds: number): typeof fetch =>
  async (input, init) => {
    const { signal, abort, end } = timeLimit(milliseconds);
    const stop = (): void => abort(init?.signal?.reason);
    if (init?.signal?.aborted) stop();
    init?.signal?.addEventListener('abort', stop);
    try {
      const response = await fetch(input, { ...init, signal });
      const body = await response.arrayBuffer();
      return new Response(body.byteLength > 0 ? body : null, response);
    } finally {
      // On the server, a running timer keeps the whole page that set it in memory.
      end();
      init?.signal?.removeEventListener('abort', stop);
    }
  };
