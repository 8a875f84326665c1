import { PaymentSource } from '@lens-protocol/client';
import { erc20Abi } from 'viem';
import { chainReader } from '../chain/client';
import { onChain } from '../chain/errors';
import type { Actor } from '../lens/actor';
import { formatAmount, formatBalance } from '../money/amount';
import { type Asset, isForeign, nativeAsset, wrappedAsset } from '../money/asset';
import type { Network } from '../network/types';
import { walletAddress } from '../wallet/signer';
import { type Balances, fetchBalances, MANAGER_MAY_NOT_SPEND, maySpend, type Payer } from './balances';
import type { Move } from './moves';
import { type Fix, Obstacle } from './obstacle';

/** What someone has with which to pay in one asset. */
export type Means = {
  balances: Balances;
  /** The coin's other form: wrapped for a native price, native for a wrapped one. Nothing for other tokens. */
  convertible: Balances;
  /** What the Lens account may take from the wallet. Tokens only. */
  allowance: bigint;
  maySpend: boolean;
};

export type Payment = { balances: Balances; payer: Payer; obstacle?: Obstacle };

type Coins = Pick<Network, 'coin' | 'wrappedCoin'>;

export const NOTHING: Balances = { account: 0n, wallet: 0n };

const otherFormOf = (network: Coins, { token }: Asset): Asset =>
  token ? nativeAsset(network) : wrappedAsset(network);

export async function fetchMeans(actor: Actor, asset: Asset): Promise<Means> {
  const { network, profile } = actor;
  const [balances, convertible, allowance, allowed] = await Promise.all([
    fetchBalances(actor, asset),
    // Only advice depends on this, so failing to read it must not stop a payment.
    isForeign(network, asset)
      ? NOTHING
      : fetchBalances(actor, otherFormOf(network, asset)).catch(() => NOTHING),
    asset.token
      ? onChain(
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
  return { balances, convertible, allowance, maySpend: allowed };
}

/** The moves that would bring the Lens account up to `amount`, if the money is there in some place or form. */
function topUp(
  network: Coins,
  asset: Asset,
  amount: bigint,
  { balances, convertible }: Means,
): Fix | undefined {
  const short = amount - balances.account;
  if (balances.wallet >= short)
    return {
      type: 'move',
      label: `Deposit ${formatAmount(short, asset)}`,
      moves: [{ kind: 'deposit', asset, amount: short }],
    };

  const other = otherFormOf(network, asset);
  const beyond = short - convertible.account - convertible.wallet;
  if (beyond > balances.wallet) return undefined;
  const converted = beyond > 0n ? short - beyond : short;
  const moves: Move[] = [
    { kind: 'deposit', asset, amount: short - converted },
    { kind: 'deposit', asset: other, amount: converted - convertible.account },
    { kind: asset.token ? 'wrap' : 'unwrap', asset: other, amount: converted },
  ];
  const needed = moves.filter((move) => move.amount > 0n);
  const verb = asset.token ? 'Wrap' : 'Unwrap';
  const label = `${needed.length > 1 ? `Deposit and ${verb.toLowerCase()}` : verb} ${formatAmount(converted, other)}`;
  return { type: 'move', label, moves: needed };
}

function shortfall(network: Coins, asset: Asset, amount: bigint, means: Means): Obstacle {
  const cost = formatAmount(amount, asset);
  const inWallet = formatBalance(means.balances.wallet, asset);
  const addCoins = isForeign(network, asset) ? undefined : ({ type: 'add-coins' } as const);
  if (!means.maySpend)
    return new Obstacle(
      'insufficient-funds',
      `${MANAGER_MAY_NOT_SPEND} You can pay from your own wallet, which has ${inWallet} of the ${cost} needed.`,
      addCoins,
    );
  const fix = topUp(network, asset, amount, means);
  const advice = fix
    ? means.balances.account + means.balances.wallet >= amount
      ? 'Together they cover it, but it must be paid from one place.'
      : `Your ${otherFormOf(network, asset).symbol} can make up the difference, one for one.`
    : `Add ${asset.token && addCoins ? `${asset.symbol}, or ${network.coin} to wrap,` : 'funds'} to either and try again.`;
  return new Obstacle(
    'insufficient-funds',
    `Not enough ${asset.symbol}: this costs ${cost}, and you have ${inWallet} in your wallet and ` +
      `${formatBalance(means.balances.account, asset)} in your Lens account. ${advice}`,
    fix ?? addCoins,
  );
}

/** The Lens account pays if it can, and otherwise the wallet. Lens never draws on both. */
export function planPayment(network: Coins, asset: Asset, amount: bigint, means: Means): Payment {
  const { balances } = means;
  if (means.maySpend && balances.account >= amount) return { balances, payer: 'account' };
  if (asset.token && !means.maySpend) {
    const reason = `${asset.symbol} is paid through the account even when it comes from your wallet. Ask the owner, or switch to an account of your own.`;
    return {
      balances,
      payer: 'wallet',
      obstacle: new Obstacle('not-allowed', `${MANAGER_MAY_NOT_SPEND} ${reason}`),
    };
  }
  if (balances.wallet < amount)
    return { balances, payer: 'wallet', obstacle: shortfall(network, asset, amount, means) };
  if (!asset.token || means.allowance >= amount) return { balances, payer: 'wallet' };
  const obstacle = new Obstacle(
    'not-allowed',
    `Your wallet must first allow your Lens account to take ${formatAmount(amount, asset)}. This approves that amount and no more.`,
    { type: 'approve', asset, amount },
  );
  return { balances, payer: 'wallet', obstacle };
}

export const paymentSourceOf = ({ payer }: Pick<Payment, 'payer'>): PaymentSource =>
  payer === 'wallet' ? PaymentSource.Signer : PaymentSource.Account;
