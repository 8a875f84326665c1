import { type Address, formatEther } from 'viem';
import { addresses, CHAIN_ID } from '../../chain/addresses';
import { type Context, type Operations, requireAccount } from '../context';
import { notBuiltReason } from '../errors';

const token = (name: string, symbol: string, address: Address): object => ({
  name,
  symbol,
  decimals: 18,
  contract: { address, chainId: CHAIN_ID },
});

export function nativeAmount(wei: bigint): object {
  return {
    __typename: 'NativeAmount',
    asset: token('Grass', 'GRASS', addresses.nativeCoin),
    value: formatEther(wei),
  };
}

/** For the deprecated fields that can express a native amount only as the wrapped coin. */
export function wrappedAmount(wei: bigint): object {
  return { asset: token('Wrapped Grass', 'WGRASS', addresses.wrappedCoin), value: formatEther(wei) };
}

export const balanceQueries = {
  async balancesBulk(
    request: { address: Address; tokens: Address[]; includeNative: boolean },
    context: Context,
  ) {
    requireAccount(context);
    const { address, tokens, includeNative } = request;
    return [
      ...(includeNative ? [nativeAmount(await context.ledger.client.getBalance({ address }))] : []),
      ...tokens.map((token) => ({
        __typename: 'Erc20BalanceError',
        token,
        reason: notBuiltReason('ERC-20'),
      })),
    ];
  },
} satisfies Operations;
