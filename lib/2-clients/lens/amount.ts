import { bigDecimal, type DepositRequest, evmAddress } from '@lens-protocol/client';
import { formatUnits } from 'viem';
import type { Asset } from '../../1-base/money/asset';

/** An amount as Lens's API takes it: whole tokens as decimal text, which keeps every digit. */
export function lensAmount({ token, decimals }: Asset, amount: bigint): DepositRequest {
  const value = bigDecimal(formatUnits(amount, decimals));
  return token ? { erc20: { currency: evmAddress(token), value } } : { native: value };
}
