import type { z } from 'zod';
import { StemmaError } from '../../1-base/util/errors';
import { readText } from './limits';
import { readAs } from './parameters';

/** A request's JSON body. Throws a sentence that names what is wrong with it. */
export async function readJsonBody<Schema extends z.ZodTypeAny>(
  request: Request,
  schema: Schema,
  maxBytes: number,
): Promise<z.output<Schema>> {
  const text = await readText(request, maxBytes);
  if (text === undefined) throw new StemmaError('bad-input', `The body is over ${maxBytes / 1000} kB.`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The schema says what the body must be.
  }
  return readAs(schema, json);
}
