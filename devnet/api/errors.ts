import { GraphQLError } from 'graphql';

const withCode =
  (code: string) =>
  (message: string): GraphQLError =>
    new GraphQLError(message, { extensions: { code } });

/** The error for a missing or dead token. The SDK responds by refreshing its tokens and trying again. */
export const unauthenticated = withCode('UNAUTHENTICATED');
export const forbidden = withCode('FORBIDDEN');
export const badInput = withCode('BAD_USER_INPUT');

export const notBuiltReason = (what: string): string => `${what} is not built in the local Lens network.`;
/** The error for a part of Lens's API that the local network lacks. */
export const notBuilt = (what: string): GraphQLError => withCode('NOT_IMPLEMENTED')(notBuiltReason(what));

/** Refuses every field given outside `built`, so that no filter or option is ever silently ignored. */
export function allowOnly<Input extends object>(path: string, input: Input, built: (keyof Input)[]): void {
  for (const [field, value] of Object.entries(input)) {
    const isGiven = Array.isArray(value) ? value.length > 0 : value !== null && value !== undefined;
    if (isGiven && !built.includes(field as keyof Input)) throw notBuilt(`${path}.${field}`);
  }
}

/** Throws unless exactly one field is given, for look-ups that the schema does not mark with `@oneOf`. */
export function exactlyOne(input: object): void {
  const given = Object.values(input).filter((value) => value !== null && value !== undefined);
  if (given.length !== 1) throw badInput('Give exactly one field of the request.');
}
