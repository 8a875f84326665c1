import { causeChain, StemmaError, toStemmaError } from '../errors';

const USER_REJECTED = 4001;

export const revertedError = (cause?: unknown): StemmaError =>
  new StemmaError(
    'reverted',
    'The chain reverted the transaction, so nothing changed and at most gas was spent. Try again.',
    { cause },
  );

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

export async function onChain<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    throw chainError(error);
  }
}
