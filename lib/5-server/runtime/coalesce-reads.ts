type Flight<T> = { running: Promise<T>; next?: Promise<T> };

/**
 * Lets callers that ask the same thing at the same time share one reading. Those who arrive while one is
 * under way share the next, so unlike with a cache nobody gets an answer from before they asked.
 */
export function coalesceReads<Args extends unknown[], T>(
  read: (...args: Args) => Promise<T>,
): (...args: Args) => Promise<T> {
  const flights = new Map<string, Flight<T>>();

  function start(key: string, args: Args): Promise<T> {
    const flight: Flight<T> = { running: (async () => read(...args))() };
    flights.set(key, flight);
    const land = (): void => void (flight.next || flights.delete(key));
    flight.running.then(land, land);
    return flight.running;
  }

  return (...args) => {
    const key = JSON.stringify(args);
    const flight = flights.get(key);
    if (!flight) return start(key, args);
    const again = (): Promise<T> => start(key, args);
    flight.next ??= flight.running.then(again, again);
    return flight.next;
  };
}
