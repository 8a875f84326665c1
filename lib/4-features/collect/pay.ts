import { encodeAbiParameters, encodeFunctionData, erc20Abi, parseAbiParameters } from 'viem';
import type { Asset } from '../../1-base/money/asset';
import type { Address, Hash } from '../../1-base/network/types';
import { hasCode } from '../../1-base/util/errors';
import { NATIVE_LOGGER } from '../../2-clients/chain/tokens';
import { fetchAssetBalances, maySpend } from '../../2-clients/funds/balances';
import { moveFunds, movesToCover } from '../../2-clients/funds/moves';
import type { Funding, Payment } from '../../2-clients/funds/payment';
import { conversionCalls } from '../../2-clients/funds/wrapping';
import { hubAbi } from '../../2-clients/lens/abi';
import type { AccountCall } from '../../2-clients/lens/account-calls';
import type { Actor } from '../../2-clients/lens/actor';
import { paramKey } from '../../2-clients/lens/agreed-price';
import type { Payer } from '../../2-clients/lens/payments';
import { sendAsAccount } from '../../2-clients/lens/send-as-account';
import type { WriteOptions } from '../../2-clients/lens/transaction';
import { WHOLE_BPS } from '../../3-domain/track/remix-types';

/** A collect or a tip. `action` is Lens's contract for it. */
export type Purchase = {
  action: Address;
  feed: Address;
  post: string;
  asset: Asset;
  amount: bigint;
  referrer?: Address;
};

export type PayOptions = WriteOptions & { onHash(hash: Hash): void };

/**
 * Pays in one transaction that first gathers the coin and wraps or unwraps it. Lens's API builds a payment only from
 * money that is in one place and form already, and getting it there would take two more prompts. The action refuses
 * any price but `amount`.
 */
function fundAndPay(
  actor: Actor,
  { action, feed, post, asset, amount, referrer }: Purchase,
  { fromWallet, convert }: Funding,
  options: PayOptions,
): Promise<Hash> {
  const { network } = actor;
  const params = [
    {
      key: paramKey('token'),
      value: encodeAbiParameters([{ type: 'address' }], [asset.token ?? NATIVE_LOGGER]),
    },
    { key: paramKey('amount'), value: encodeAbiParameters([{ type: 'uint256' }], [amount]) },
    {
      key: paramKey('referrals'),
      value: encodeAbiParameters(parseAbiParameters('(address, uint16)[]'), [
        referrer ? [[referrer, WHOLE_BPS]] : [],
      ]),
    },
  ];
  const approve = (allowance: bigint): AccountCall[] =>
    asset.token
      ? [
          {
            target: asset.token,
            data: encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [action, allowance] }),
          },
        ]
      : [];
  const calls = [
    ...conversionCalls(network, asset, convert),
    ...approve(amount),
    {
      target: network.lensActions.hub,
      value: asset.token ? 0n : amount,
      data: encodeFunctionData({ abi: hubAbi, args: [action, feed, BigInt(post), params] }),
    },
    // Shares are rounded down, which can leave a little of the approval unused.
    ...approve(0n),
  ];
  return sendAsAccount(actor, calls, { ...options, value: fromWallet });
}

/** Makes a planned payment. `throughLens` has Lens's API build it, and is used wherever that is enough. */
export async function pay(
  actor: Actor,
  purchase: Purchase,
  payment: Payment,
  throughLens: (payer: Payer) => Promise<Hash>,
  options: PayOptions,
): Promise<Hash> {
  const { asset, amount } = purchase;
  if (!payment.funding) return throughLens(payment.payer === 'wallet' ? 'wallet' : 'account');
  try {
    return await fundAndPay(actor, purchase, payment.funding, options);
  } catch (error) {
    if (!hasCode(error, 'no-gas', 'insufficient-funds') || !(await maySpend(actor, asset))) throw error;
  }
  // Nobody pays the gas of our own transaction, but Lens may still sponsor each of its steps.
  for (const move of movesToCover(actor.network, asset, amount, await fetchAssetBalances(actor, asset)))
    await moveFunds(actor, move, { onWait: options.onWait });
  return throughLens('account');
}
