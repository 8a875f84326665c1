import type { Parsed } from '../../1-base/util/errors';

/** A message for each field that is invalid. */
export type Problems<Fields> = Partial<Record<keyof Fields, string>>;

/** Reads each field, noting its problem if it has one. */
export function fieldReader<Fields>(): [
  <T>(name: keyof Fields, parsed: Parsed<T>) => T | undefined,
  Problems<Fields>,
] {
  const problems: Problems<Fields> = {};
  const read = <T>(name: keyof Fields, parsed: Parsed<T>): T | undefined => {
    if (parsed.ok) return parsed.value;
    problems[name] = parsed.message;
    return undefined;
  };
  return [read, problems];
}
