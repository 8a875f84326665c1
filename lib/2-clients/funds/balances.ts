import { type Asset, isForeign, otherFormOf } from '../../1-base/money/asset';
import { sameAddress } from '../../1-base/network/address';
import { chainReader } from '../chain/client';
import { withChainErrors } from '../chain/errors';
import { balanceIn } from '../chain/tokens';
import { accountAbi } from '../lens/abi';
import type { Actor } from '../lens/actor';
import type { Payer } from '../lens/payments';
import { walletAddress } from '../wallet/signer';

/** An amount in each of the Lens account and the wallet. */
export type Balances = Record<Payer, bigint>;

async function fetchBalances(actor: Actor, asset: Pick<Asset, 'token'>): Promise<Balances> {
  const [account, wallet] = await Promise.all([
    balanceIn(actor.network, asset, actor.profile.address),
    balanceIn(actor.network, asset, walletAddress(actor)),
  ]);
  return { account, wallet };
}

export const ZERO_BALANCES: Balances = { account: 0n, wallet: 0n };

export const addBalances = (a: Balances, b: Balances): Balances => ({
  account: a.account + b.account,
  wallet: a.wallet + b.wallet,
});

/** Balances of an asset, and of the coin's other form (wrapped or native) that could be converted to it. */
export type AssetBalances = {
  balances: Balances;
  /** The coin's other form: wrapped for the native one, native for the wrapped one. Nothing for other tokens. */
  convertible: Balances;
};

export async function fetchAssetBalances(actor: Actor, asset: Pick<Asset, 'token'>): Promise<AssetBalances> {
  const [balances, convertible] = await Promise.all([
    fetchBalances(actor, asset),
    isForeign(actor.network, asset) ? ZERO_BALANCES : fetchBalances(actor, otherFormOf(actor.network, asset)),
  ]);
  return { balances, convertible };
}

/** Whether the signed-in wallet may spend what the Lens account holds of an asset. A manager needs permission. */
export async function maySpend(actor: Actor, { token }: Pick<Asset, 'token'>): Promise<boolean> {
  const reader = chainReader(actor.network);
  const account = { address: actor.profile.address, abi: accountAbi } as const;
  const wallet = walletAddress(actor);
  const [owner, [, tokens, native]] = await withChainErrors(
    Promise.all([
      reader.readContract({ ...account, functionName: 'owner' }),
      reader.readContract({ ...account, functionName: 'getAccountManagerPermissions', args: [wallet] }),
    ]),
  );
  return sameAddress(owner, wallet) || (token ? tokens : native);
}

export const MANAGER_MAY_NOT_SPEND =
  'You manage this account, and its owner has not allowed you to move its money.';
