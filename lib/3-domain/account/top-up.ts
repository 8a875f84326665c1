import { formatAmount, formatBalance } from '../../1-base/money/amount';
import { isForeign } from '../../1-base/money/asset';
import { StemmaError } from '../../1-base/util/errors';
import { fetchAssetBalances, MANAGER_MAY_NOT_SPEND, maySpend } from '../../2-clients/funds/balances';
import { movesToCover } from '../../2-clients/funds/moves';
import type { Actor } from '../../2-clients/lens/actor';
import type { Move } from '../../2-clients/lens/payments';
import type { Charge } from '../../2-clients/lens/rule-config';

/** Rules charge the Lens account. These are the moves that it needs first; throws if the money is not there. */
export async function planTopUps(actor: Actor, charges: Charge[]): Promise<Move[]> {
  const topUps: Move[] = [];
  for (const { asset, amount } of charges) {
    if (!(await maySpend(actor, asset))) throw new StemmaError('not-allowed', MANAGER_MAY_NOT_SPEND);
    const assetBalances = await fetchAssetBalances(actor, asset);
    const total = Object.values(assetBalances).reduce(
      (sum, { account, wallet }) => sum + account + wallet,
      0n,
    );
    if (total < amount) {
      throw new StemmaError(
        isForeign(actor.network, asset) ? 'not-allowed' : 'insufficient-funds',
        `This costs ${formatAmount(amount, asset)}, and you have ${formatBalance(total, asset)}. Add some to your wallet.`,
      );
    }
    topUps.push(...movesToCover(actor.network, asset, amount, assetBalances));
  }
  return topUps;
}
