import { causeChain, StemmaError, toStemmaError } from '../../1-base/util/errors';

const USER_REJECTED = 4001;

export const revertedError = (cause?: unknown): StemmaError =>
  new StemmaError(
    'reverted',
    'The chain reverted the transaction, so nothing changed and at most gas was spent. Try again.',
    { cause },
  );

/** A server's own words, cut to fit within a sentence of ours. */
export const quoted = (text: unknown): string =>
  (String(text).split('\n')[0] ?? '').slice(0, 120).replace(/\.$/, '');

type NodeFailure = { code: number; message?: string; data?: unknown };

/** The JSON-RPC error that a node or a wallet answered with, unless that is a revert. */
function nodeFailureIn(causes: object[]): NodeFailure | undefined {
  const failure = causes.findLast(
    (cause): cause is NodeFailure => 'code' in cause && typeof cause.code === 'number' && cause.code < 0,
  );
  if (!failure) return undefined;
  const data = JSON.stringify(failure.data ?? null);
  return /revert/i.test(`${failure.message} ${data}`) || data.includes('"0x') ? undefined : failure;
}

/** Turns what a wallet or an RPC node throws into a sentence. */
export function chainError(error: unknown): StemmaError {
  const causes = causeChain(error);
  const known = causes.find((cause) => cause instanceof StemmaError);
  if (known) return known;
  const named = (...names: string[]): boolean =>
    causes.some((cause) => cause instanceof Error && names.includes(cause.name));
  const options = { cause: error };

  if (causes.some((cause) => 'code' in cause && cause.code === USER_REJECTED)) {
    return new StemmaError(
      'refused',
      'You declined the request in your wallet, so nothing was signed. Try again and approve it to go on.',
      options,
    );
  }
  if (named('InsufficientFundsError')) {
    return new StemmaError('no-gas', 'Your wallet cannot pay for gas. Add funds and try again.', options);
  }
  if (named('ChainMismatchError', 'ConnectorChainMismatchError')) {
    return new StemmaError(
      'wrong-chain',
      'Your wallet is on the wrong network. Switch it and try again.',
      options,
    );
  }
  // viem takes any internal error of a node for a revert, which would wrongly prove that nothing was sent.
  const failure = nodeFailureIn(causes);
  if (failure && !named('ExecutionRevertedError')) {
    const said = quoted('details' in failure ? failure.details : failure.message);
    return new StemmaError('unreachable', `The chain failed (${said}). Try again in a moment.`, options);
  }
  if (named('ExecutionRevertedError', 'ContractFunctionRevertedError')) return revertedError(error);
  if (named('HttpRequestError', 'TimeoutError')) {
    return new StemmaError(
      'unreachable',
      'The chain is not answering. Check your connection and try again.',
      options,
    );
  }
  return toStemmaError(error);
}

/** Awaits chain work, and turns its failure into a `StemmaError`. */
export async function withChainErrors<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw chainError(error);
  }
}
