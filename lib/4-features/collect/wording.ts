import { plural } from '../../1-base/text/format';

/** Says which copies a fan holds: "You own number 7 of 50". */
export function describeNumbers(numbers: bigint[], limit: number | null): string {
  const list = new Intl.ListFormat('en-GB').format(numbers.map(String));
  return `You own number${numbers.length > 1 ? 's' : ''} ${list}${limit ? ` of ${limit}` : ''}`;
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** A sale's remaining time in words, rounded down so that it never promises more than there is. */
export function describeTimeLeft(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? UNITS[3];
  return `${plural(Math.floor(seconds / size), unit)} left`;
}
