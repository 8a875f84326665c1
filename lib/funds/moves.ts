import { bigDecimal, evmAddress } from '@lens-protocol/client';
import {
  deposit,
  prepareSignerErc20Approval,
  unwrapTokens,
  withdraw,
  wrapTokens,
} from '@lens-protocol/client/actions';
import { erc20Abi, formatEther, formatUnits, zeroAddress } from 'viem';
import { attemptSlot } from '../chain/attempt-store';
import { chainReader } from '../chain/client';
import { type BlockRange, confirm, type Outcome, sendRepeatable } from '../chain/send-once';
import { StemmaError } from '../errors';
import { exclusively } from '../exclusive';
import type { Actor } from '../lens/actor';
import { ask } from '../lens/client';
import { submit, type WriteOptions } from '../lens/transaction';
import { formatAmount } from '../money/amount';
import { type Asset, assetKey } from '../money/asset';
import { lensAmount } from '../money/lens-amount';
import type { Address, Hash } from '../network/types';
import { walletAddress } from '../wallet/signer';
import { fetchBalances, MANAGER_MAY_NOT_SPEND, maySpend, type Payer } from './balances';
import { NATIVE_LOGGER } from './tokens';

export type MoveKind = 'deposit' | 'withdraw' | 'wrap' | 'unwrap';

/** `asset` is what goes in: the native coin for `wrap`, and the wrapped one for `unwrap`. */
export type Move = { kind: MoveKind; asset: Asset; amount: bigint };

export const sourceOf = (kind: MoveKind): Payer => (kind === 'deposit' ? 'wallet' : 'account');

export const PLACE_NAMES: Record<Payer, string> = { account: 'Lens account', wallet: 'wallet' };

async function checkMove(actor: Actor, { kind, asset, amount }: Move): Promise<void> {
  const source = sourceOf(kind);
  if (source === 'account' && !(await maySpend(actor, asset)))
    throw new StemmaError('not-allowed', MANAGER_MAY_NOT_SPEND);
  const has = (await fetchBalances(actor, asset))[source];
  if (has < amount)
    throw new StemmaError('bad-input', `Your ${PLACE_NAMES[source]} has only ${formatAmount(has, asset)}.`);
}

async function sendMove(
  actor: Actor,
  { kind, asset, amount }: Move,
  options: Parameters<typeof submit>[2],
): Promise<Hash> {
  const { lens } = actor;
  const result =
    kind === 'deposit' || kind === 'withdraw'
      ? await ask((kind === 'deposit' ? deposit : withdraw)(lens, lensAmount(asset, amount)))
      : await ask(
          (kind === 'wrap' ? wrapTokens : unwrapTokens)(lens, { amount: bigDecimal(formatEther(amount)) }),
        );
  return submit(actor, result, options);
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
    deposit: [[token, wallet, account]],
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

/** Deposits, withdraws, wraps or unwraps. After a lost answer, the same move is followed up and not repeated. */
export async function moveFunds(actor: Actor, move: Move, options: WriteOptions = {}): Promise<Outcome> {
  if (move.amount <= 0n) throw new StemmaError('bad-input', 'Type an amount above zero.');
  const name = `${move.kind}.${actor.profile.address}.${assetKey(move.asset)}.${move.amount}`;
  return exclusively(name, () =>
    sendRepeatable(actor.network, attemptSlot(actor.store, name), {
      findOnChain: (range) => findMove(actor, move, range),
      async send(onHash) {
        await checkMove(actor, move);
        return sendMove(actor, move, { ...options, onHash });
      },
    }),
  );
}

/** Lets the Lens account take this much of a token from the wallet, and no more. */
export async function approveSpending(
  actor: Actor,
  { token, decimals }: Asset,
  amount: bigint,
  options: WriteOptions = {},
): Promise<void> {
  if (!token) return;
  const exact = { currency: evmAddress(token), value: bigDecimal(formatUnits(amount, decimals)) };
  const result = await ask(prepareSignerErc20Approval(actor.lens, { approval: { exact } }));
  await confirm(actor.network, await submit(actor, result, options));
}
