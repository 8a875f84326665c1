import { StemmaError } from '../errors';
import { fetchBalances, MANAGER_MAY_NOT_SPEND, maySpend } from '../funds/balances';
import type { Actor } from '../lens/actor';
import type { Charge } from '../lens/rule-config';
import { formatAmount, formatBalance } from '../money/amount';

export type TopUp = Charge & { kind: 'deposit' };

/** Rules charge the Lens account. These are the deposits that it needs first; throws if the wallet cannot make them. */
export async function planTopUps(actor: Actor, charges: Charge[]): Promise<TopUp[]> {
  const topUps: TopUp[] = [];
  for (const { asset, amount } of charges) {
    if (!(await maySpend(actor, asset))) throw new StemmaError('not-allowed', MANAGER_MAY_NOT_SPEND);
    const { account, wallet } = await fetchBalances(actor, asset);
    if (account + wallet < amount) {
      throw new StemmaError(
        asset.token ? 'not-allowed' : 'insufficient-funds',
        `This costs ${formatAmount(amount, asset)}, and you have ${formatBalance(account + wallet, asset)}. Add some to your wallet.`,
      );
    }
    if (account < amount) topUps.push({ kind: 'deposit', asset, amount: amount - account });
  }
  return topUps;
}
