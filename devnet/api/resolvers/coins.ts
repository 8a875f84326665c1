import type { Address } from 'viem';
import { NATIVE, readErc20, type Token } from '../../chain/tokens';
import { payable } from '../amounts';
import { type Context, type Operations, requireAccount } from '../context';

export const balanceQueries = {
  balancesBulk(request: { address: Address; tokens: Address[]; includeNative: boolean }, context: Context) {
    requireAccount(context);
    const { address: holder, tokens, includeNative } = request;
    const balanceOf = async (token: Token): Promise<object> =>
      payable({ token, value: await context.loaders.balance.load({ holder, token: token.address }) });
    return [
      ...(includeNative ? [balanceOf(NATIVE)] : []),
      ...tokens.map(async (address) => {
        const token = await readErc20(context.ledger, address);
        const reason = `${address} is not an ERC-20 token.`;
        return token ? balanceOf(token) : { __typename: 'Erc20BalanceError', token: address, reason };
      }),
    ];
  },
} satisfies Operations;
