import { erc20Abi } from 'viem';
import { currencyName, formatAmount, formatBalance } from '../../1-base/money/amount';
import { type Asset, type Coins, isForeign, wrappedAsset } from '../../1-base/money/asset';
import { chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';
import type { Actor } from '../lens/actor';
import type { Payer } from '../lens/payments';
import { walletAddress } from '../wallet/signer';
import {
  type AssetBalances,
  addBalances,
  type Balances,
  fetchAssetBalances,
  MANAGER_MAY_NOT_SPEND,
  maySpend,
} from './balances';
import { Obstacle } from './obstacle';

/** What someone has with which to pay in one asset. */
export type SpendableFunds = AssetBalances & {
  /** What the Lens account may take from the wallet. Tokens only. */
  allowance: bigint;
  maySpend: boolean;
};

/** What a payment's own transaction does first: takes coins from the wallet, and wraps or unwraps some. */
export type Funding = { fromWallet: bigint; convert: bigint };

/** How a price will be paid: by whom, after which funding steps, or what stops it. */
export type Payment = {
  /** The coin's two forms are added together. */
  balances: Balances;
  payer: Payer | 'both';
  /** Absent when one place holds the whole price in the right form. */
  funding?: Funding;
  obstacle?: Obstacle;
};

export async function fetchSpendableFunds(actor: Actor, asset: Asset): Promise<SpendableFunds> {
  const { network, profile } = actor;
  const [assetBalances, allowance, allowed] = await Promise.all([
    fetchAssetBalances(actor, asset),
    asset.token
      ? withChainErrors(
          chainReader(network).readContract({
            address: asset.token,
            abi: erc20Abi,
            functionName: 'allowance',
            args: [walletAddress(actor), profile.address],
          }),
        )
      : 0n,
    maySpend(actor, asset),
  ]);
  return { ...assetBalances, allowance, maySpend: allowed };
}

/** The wallet's coins, which a transaction can bring along, and its tokens, which take a step of their own. */
function inWallet(
  network: Coins,
  asset: Asset,
  { balances, convertible }: AssetBalances,
): { coins: bigint; tokens: bigint } {
  if (isForeign(network, asset)) return { coins: 0n, tokens: balances.wallet };
  return asset.token
    ? { coins: convertible.wallet, tokens: balances.wallet }
    : { coins: balances.wallet, tokens: convertible.wallet };
}

/** Why one transaction cannot pay, and the step that would let it. */
function findObstacle(network: Coins, asset: Asset, amount: bigint, spendable: SpendableFunds): Obstacle {
  const isCoin = !isForeign(network, asset);
  const total = addBalances(spendable.balances, spendable.convertible);
  const { coins, tokens } = inWallet(network, asset, spendable);
  const [name, cost] = [currencyName(asset), formatAmount(amount, asset)];
  if (!spendable.maySpend && !isCoin)
    return new Obstacle(
      'not-allowed',
      `${MANAGER_MAY_NOT_SPEND} ${name} is paid through the account even when it comes from your wallet. Ask the owner, or switch to an account of your own.`,
    );
  if (!spendable.maySpend)
    return new Obstacle(
      'insufficient-funds',
      `${MANAGER_MAY_NOT_SPEND} You can pay from your own wallet, which has ${formatBalance(coins, asset)} of the ${cost} needed.`,
      { type: 'add-coins' },
    );
  if (asset.token && tokens >= amount)
    return new Obstacle(
      'not-allowed',
      `Your wallet must first allow your Lens account to take ${cost}. This approves that amount and no more.`,
      { type: 'approve', asset, amount },
    );
  const short = amount - total.account - coins;
  if (tokens >= short) {
    const move = { kind: 'deposit', asset: isCoin ? wrappedAsset(network) : asset, amount: short } as const;
    return new Obstacle(
      'not-allowed',
      `You have enough, but ${formatAmount(short, asset)} must first move from your wallet to your Lens account.`,
      { type: 'move', label: `Deposit ${formatAmount(short, asset)}`, move },
    );
  }
  return new Obstacle(
    'insufficient-funds',
    `Not enough ${name}: this costs ${cost}, and you have ${formatBalance(total.wallet, asset)} in your wallet and ` +
      `${formatBalance(total.account, asset)} in your Lens account. Add funds to either and try again.`,
    isCoin ? { type: 'add-coins' } : undefined,
  );
}

/**
 * Decides who pays.
 * The Lens account pays if it can, then the wallet, then both. The coin counts in either form, and only what is
 * missing in the price's form is wrapped or unwrapped.
 */
export function planPayment(
  network: Coins,
  asset: Asset,
  amount: bigint,
  spendable: SpendableFunds,
): Payment {
  const balances = addBalances(spendable.balances, spendable.convertible);
  const [ready, other] = spendable.maySpend
    ? [spendable.balances.account, spendable.convertible.account]
    : [0n, 0n];
  if (ready >= amount) return { balances, payer: 'account' };
  if (ready + other >= amount)
    return { balances, payer: 'account', funding: { fromWallet: 0n, convert: amount - ready } };

  const mayPull = !asset.token || (spendable.maySpend && spendable.allowance >= amount);
  if (mayPull && spendable.balances.wallet >= amount) return { balances, payer: 'wallet' };
  const fromWallet = amount - ready - other;
  if (inWallet(network, asset, spendable).coins < fromWallet)
    return { balances, payer: 'wallet', obstacle: findObstacle(network, asset, amount, spendable) };
  const funding = { fromWallet, convert: asset.token ? amount - ready : other };
  return { balances, payer: fromWallet < amount ? 'both' : 'wallet', funding };
}
