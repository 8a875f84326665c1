import { z } from 'zod';
import { StemmaError } from '../../1-base/util/errors';

export type Parameters = URLSearchParams | Record<string, string | string[] | undefined>;

export const addressParameter = z
  .string({ message: 'must be an address' })
  .regex(/^0x[0-9a-fA-F]{40}$/, 'must be an address');

/** Each name's first value. An empty one, as a form sends for a blank field, counts as absent. */
export function firstValues(parameters: Parameters): Record<string, string> {
  const pairs = parameters instanceof URLSearchParams ? [...parameters] : Object.entries(parameters);
  return Object.fromEntries(
    pairs.reverse().flatMap(([name, value]) => {
      const [first] = [value].flat();
      return typeof first === 'string' && first.trim() ? [[name, first]] : [];
    }),
  );
}

/** Parses input with a schema. Throws a sentence that starts with the name of the first thing wrong. */
export function readAs<Schema extends z.ZodTypeAny>(schema: Schema, input: unknown): z.output<Schema> {
  const { data, error } = schema.safeParse(input);
  const issue = error?.issues[0];
  if (issue) throw new StemmaError('bad-input', `${issue.path.join('.') || 'The body'} ${issue.message}.`);
  return data;
}

/** Parses a request's query string with a schema. */
export const readQuery = <Schema extends z.ZodTypeAny>(schema: Schema, { url }: Request): z.output<Schema> =>
  readAs(schema, firstValues(new URL(url).searchParams));

export type PageParameters = { searchParams: Promise<Record<string, string | string[] | undefined>> };
