import { erc20Abi, zeroAddress } from 'viem';
import { formatAmount } from '../../1-base/money/amount';
import { type Asset, assetKey, type Coins, otherFormOf, wrappedAsset } from '../../1-base/money/asset';
import type { Address, Hash } from '../../1-base/network/types';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { withLock } from '../../1-base/util/lock';
import { chainReader } from '../chain/client';
import type { BlockRange } from '../chain/logs';
import { NATIVE_LOGGER } from '../chain/tokens';
import type { Actor } from '../lens/actor';
import { type Move, type MoveKind, type Payer, sendMove } from '../lens/payments';
import { sendAsAccount } from '../lens/send-as-account';
import type { SubmitOptions, WriteOptions } from '../lens/transaction';
import { attemptSlot } from '../wallet/attempt-store';
import { type Outcome, sendRepeatable } from '../wallet/send-once';
import { walletAddress } from '../wallet/signer';
import { type AssetBalances, fetchAssetBalances, MANAGER_MAY_NOT_SPEND, maySpend } from './balances';
import { conversionCalls } from './wrapping';

/** Where a move's money comes from. */
export const sourceOf = (kind: MoveKind): Payer => (kind === 'deposit' ? 'wallet' : 'account');

/** A move's asset under its own symbol. Elsewhere the wrapped coin goes by the coin's name. */
export const underOwnName = ({ asset }: Pick<Move, 'asset'>): Asset => ({ ...asset, wraps: undefined });

export const PLACE_NAMES: Record<Payer, string> = { account: 'Lens account', wallet: 'wallet' };

/** The fewest moves that bring the Lens account up to `amount` of an asset. The money must be there, in some place or form. */
export function movesToCover(
  network: Coins,
  asset: Asset,
  amount: bigint,
  { balances, convertible }: AssetBalances,
): Move[] {
  const short = amount - balances.account;
  if (short <= 0n) return [];
  if (balances.wallet >= short) return [{ kind: 'deposit', asset, amount: short }];
  const other = otherFormOf(network, asset);
  const beyond = short - convertible.account - convertible.wallet;
  const converted = beyond > 0n ? short - beyond : short;
  const moves: Move[] = [
    { kind: 'deposit', asset, amount: short - converted },
    { kind: 'deposit', asset: other, amount: converted - convertible.account },
    { kind: asset.token ? 'wrap' : 'unwrap', asset: other, amount: converted },
  ];
  return moves.filter((move) => move.amount > 0n);
}

async function unwrapAndWithdraw(
  actor: Actor,
  move: Move,
  lacking: bigint,
  options: SubmitOptions,
): Promise<Hash> {
  const { network } = actor;
  const payOut = { target: walletAddress(actor), value: move.amount, data: '0x' } as const;
  try {
    return await sendAsAccount(actor, [...conversionCalls(network, move.asset, lacking), payOut], options);
  } catch (error) {
    if (!hasCode(error, 'no-gas')) throw error;
  }
  // Nobody pays the gas of our own transaction, but Lens may still sponsor each of its steps.
  await moveFunds(
    actor,
    { kind: 'unwrap', asset: wrappedAsset(network), amount: lacking },
    { onWait: options.onWait },
  );
  return sendMove(actor, move, options);
}

/**
 * Checks a move, and makes it. In a deposit or a withdrawal the coin stands for both of its forms: a withdrawal
 * unwraps what it lacks in the same transaction, and a deposit falls back on the wallet's wrapped coins.
 */
async function makeMove(actor: Actor, move: Move, options: SubmitOptions): Promise<Hash> {
  const { network } = actor;
  const { kind, asset, amount } = move;
  const source = sourceOf(kind);
  if (source === 'account' && !(await maySpend(actor, asset)))
    throw new StemmaError('not-allowed', MANAGER_MAY_NOT_SPEND);
  const { balances, convertible } = await fetchAssetBalances(actor, asset);
  const has = balances[source];
  if (has >= amount) return sendMove(actor, move, options);

  const wrapped = asset.token || kind === 'wrap' ? 0n : convertible[source];
  if (has + wrapped < amount)
    throw new StemmaError(
      'bad-input',
      `Your ${PLACE_NAMES[source]} has only ${formatAmount(has + wrapped, underOwnName(move))}.`,
    );
  if (kind === 'withdraw') return unwrapAndWithdraw(actor, move, amount - has, options);
  if (wrapped >= amount) return sendMove(actor, { ...move, asset: wrappedAsset(network) }, options);
  throw new StemmaError(
    'bad-input',
    `Your wallet holds this in two forms, which move one at a time. Deposit ${formatAmount(has, asset)} first, then the rest.`,
  );
}

async function findMove(
  actor: Actor,
  { kind, asset, amount }: Move,
  range: BlockRange,
): Promise<Hash | undefined> {
  const [account, wallet, wrapper] = [actor.profile.address, walletAddress(actor), actor.network.wrappedCoin];
  type Leg = [token: Address, from: Address, to: Address];
  const token = asset.token ?? NATIVE_LOGGER;
  // Not every wrapper logs its mints and burns as transfers, so the coin's own leg is looked for too.
  const legs: Record<MoveKind, Leg[]> = {
    deposit: [[token, wallet, account], ...(asset.token ? [] : [[wrapper, wallet, account] as Leg])],
    withdraw: [[token, account, wallet]],
    wrap: [
      [wrapper, zeroAddress, account],
      [NATIVE_LOGGER, account, wrapper],
    ],
    unwrap: [
      [wrapper, account, zeroAddress],
      [NATIVE_LOGGER, wrapper, account],
    ],
  };
  const reader = chainReader(actor.network);
  const logs = await Promise.all(
    legs[kind].map(([address, from, to]) =>
      reader.getContractEvents({
        address,
        abi: erc20Abi,
        eventName: 'Transfer',
        args: { from, to },
        ...range,
      }),
    ),
  );
  return logs.flat().find(({ args }) => args.value === amount)?.transactionHash;
}

/** Deposits, withdraws, wraps or unwraps. After a lost response, the same move is followed up and not repeated. */
export async function moveFunds(actor: Actor, move: Move, options: WriteOptions = {}): Promise<Outcome> {
  if (move.amount <= 0n) throw new StemmaError('bad-input', 'Type an amount above zero.');
  const name = `${move.kind}.${actor.profile.address}.${assetKey(move.asset)}.${move.amount}`;
  return withLock(name, () =>
    sendRepeatable(actor, attemptSlot(actor.store, name), {
      findOnChain: (range) => findMove(actor, move, range),
      send: ({ onHash }) => makeMove(actor, move, { ...options, onHash }),
    }),
  );
}
