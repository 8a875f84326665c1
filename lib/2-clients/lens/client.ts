import { PublicClient, type ResultAsync, type SessionClient } from '@lens-protocol/client';
import type { AnyVariables, Exchange, TypedDocumentNode } from '@urql/core';
import type { Network } from '../../1-base/network/types';
import { setting } from '../../1-base/settings/read';
import { causeChain, hasCode, StemmaError } from '../../1-base/util/errors';
import type { KeyValue } from '../../1-base/util/key-value';
import { noteOwnWrite } from '../../1-base/util/own-write';
import { createRateLimitedFetch } from '../../1-base/util/retry-after';
import { chainError, quoted } from '../chain/errors';
import { declaringNamespace } from './namespace-variable';

export type { PublicClient, SessionClient };

const isWrite = (body: string): boolean => body.includes('"query":"mutation');

const fetchWithinLimit = createRateLimitedFetch({
  name: 'Lens',
  timeoutMs: 20_000,
  maxWaitMs: 30_000,
  isWrite,
});

function fetchLens(...[url, init]: Parameters<typeof fetch>): Promise<Response> {
  if (isWrite(String(init?.body))) noteOwnWrite();
  return fetchWithinLimit(url, init);
}

/** Lens's server API key lifts its rate limit. It is no part of `Network`, which browsers are sent. */
const serverApiKey = (): string | undefined =>
  'document' in globalThis ? undefined : setting('STEMMA_LENS_API_KEY', globalThis.process?.env ?? {});

/**
 * The SDK takes no `fetch` and sets no time limit, but puts its `cache` exchange into every client that it makes.
 * Ours goes where operations are created, because a token refresh never passes through that exchange.
 */
const withOurFetch: Exchange = ({ client, forward }) => {
  const create = client.createRequestOperation.bind(client);
  client.createRequestOperation = (kind, request, context) =>
    create(kind, request, { ...context, fetch: fetchLens });
  return forward;
};

/** Makes a Lens SDK client. Outside a browser, sign-in needs `origin`: Lens checks it against the app's domain. */
export function createLens(
  network: Network,
  options: { storage?: KeyValue; origin?: string } = {},
): PublicClient {
  return PublicClient.create({
    environment: {
      name: network.name,
      backend: network.lensApiUrl as never,
      indexingTimeout: 10_000,
      pollingInterval: 100,
    },
    cache: withOurFetch,
    apiKey: serverApiKey(),
    ...options,
  });
}

const readers = new Map<string, PublicClient>();

/** The shared signed-out Lens client for a network. */
export function lensReader(network: Network): PublicClient {
  const reader = readers.get(network.lensApiUrl) ?? createLens(network);
  readers.set(network.lensApiUrl, reader);
  return reader;
}

export const signedOutError = (cause?: unknown): StemmaError =>
  new StemmaError('signed-out', 'Your Lens sign-in has expired. Sign in again to go on; nothing is lost.', {
    cause,
  });

export const rejectedByLens = (reason: string, cause?: unknown): StemmaError =>
  new StemmaError(
    'rejected-by-lens',
    `Lens refused this: ${reason.replace(/\.$/, '')}. Nothing was changed.`,
    { cause },
  );

type GraphQLError = { message: string; extensions?: { code?: string } };

const graphQLErrorsIn = (causes: object[]): GraphQLError[] =>
  causes.flatMap((cause) => ('graphQLErrors' in cause ? (cause.graphQLErrors as GraphQLError[]) : []));

/** Whether the request itself was at fault. */
const isRefusal = ({ extensions }: GraphQLError): boolean => /^(FORBIDDEN|BAD_)/.test(extensions?.code ?? '');

/** Turns what the SDK or its transport fails with into a sentence. */
export function lensError(error: unknown): StemmaError {
  // The transport keeps what `fetch` or a token refresh threw in `networkError`.
  const causes = causeChain(error).flatMap((cause) => [
    cause,
    ...causeChain('networkError' in cause && cause.networkError),
  ]);
  const named = (name: string): Error | undefined =>
    causes.find((cause): cause is Error => cause instanceof Error && cause.name === name);

  if (error instanceof StemmaError || named('SigningError')) return chainError(error);
  // Our own `fetch` has already put a rate limit into words.
  const worded = causes.find((cause) => hasCode(cause, 'unreachable'));
  if (worded) return worded;
  // A refused refresh reaches us as an AuthenticationError inside a network error.
  if (
    named('UnauthenticatedError') ||
    (named('AuthenticationError') && (named('UnexpectedError') || named('CombinedError')))
  ) {
    return signedOutError(error);
  }
  const validation = named('ValidationError');
  if ((validation?.cause as { __typename?: string } | undefined)?.__typename === 'InsufficientFunds') {
    return new StemmaError(
      'insufficient-funds',
      'There is not enough money for this. Add funds and try again.',
      {
        cause: error,
      },
    );
  }
  const errors = graphQLErrorsIn(causes);
  const reason = (validation ?? named('AuthenticationError') ?? errors.find(isRefusal))?.message;
  if (reason) return rejectedByLens(reason, error);
  const said = errors[0] && quoted(errors[0].message);
  if (said)
    return new StemmaError('unreachable', `Lens failed (${said}). Try again in a moment.`, { cause: error });
  return new StemmaError(
    'unreachable',
    'Lens did not answer properly. Check your connection and try again.',
    {
      cause: error,
    },
  );
}

/** Unwraps an SDK result. The SDK both returns errors and throws them; either way a StemmaError comes out. */
export async function unwrap<T>(call: ResultAsync<T, unknown>): Promise<T> {
  try {
    const result = await call;
    if (result.isErr()) throw result.error;
    return result.value;
  } catch (error) {
    throw lensError(error);
  }
}

/** Who reads: anyone on a network, or someone signed in to it. */
export type Reader = Network | { network: Network; lens: SessionClient };

export const networkOf = (reader: Reader): Network => ('lens' in reader ? reader.network : reader);

/**
 * Runs a GraphQL query on Lens.
 * The SDK's own `query` throws a refusal's reason away, so this goes to its transport.
 */
export async function queryLens<Value, Variables extends AnyVariables>(
  reader: Reader,
  document: TypedDocumentNode<{ value: Value }, Variables>,
  variables: Variables,
): Promise<Value> {
  const { urql } = 'lens' in reader ? reader.lens : lensReader(reader);
  const sent = declaringNamespace(document);
  const namespace = sent === document ? {} : { namespace: networkOf(reader).lensNamespace };
  const { data, error } = await urql.query(sent, { ...variables, ...namespace } as Variables).toPromise();
  // Errors beside data spoil only the fields that they name.
  if (data && (data.value !== null || !error)) return data.value;
  const isSignedOut = error?.graphQLErrors.some(({ extensions }) => extensions.code === 'UNAUTHENTICATED');
  throw isSignedOut ? signedOutError(error) : lensError(error);
}

/** The data that a GraphQL document answers with. */
export type ResultOf<Document> = Document extends TypedDocumentNode<infer Data, infer _> ? Data : never;
