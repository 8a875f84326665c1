import { randomBytes } from 'node:crypto';
import { type Address, type Hex, toHex } from 'viem';
import { getGeneralPaymasterInput } from 'viem/zksync';
import { ExpiringMap } from '../system/expiring-map';
import type { Sponsor } from './sponsorships';

/** Whom a transaction is for: the signing wallet, and the Lens account once there is one. */
export interface User {
  signer: Address;
  account: Address | null;
}

export interface OfferedTransaction {
  from: Address;
  to: Address;
  data: Hex;
  value: bigint;
  nonce: number;
}

export type Usage = { window: number; allowance: number; used: number; left: number };

/** The lengths of Lens's rate limit windows, in seconds. */
export const WINDOWS = { HOUR: 3_600, DAY: 86_400, WEEK: 604_800, MONTH: 2_592_000 } as const;

const fingerprint = ({ from, to, data, value, nonce }: OfferedTransaction): string =>
  [from, to, data, value, nonce].join().toLowerCase();

/** Counts sponsored transactions against their limits, and keeps those that the Lens API has offered to pay for. */
export class Paymaster {
  readonly #defaultAllowance: number;
  readonly #allowances = new Map<Address, number>();
  readonly #spent = new ExpiringMap<number[]>(WINDOWS.MONTH * 1000);
  readonly #offers = new ExpiringMap<{ user: User; sponsorship: Address; fingerprint: string }>(
    WINDOWS.HOUR * 1000,
  );

  /** `perHour` limits each user, besides any limits that a sponsorship has. */
  constructor(perHour: number) {
    this.#defaultAllowance = perHour;
  }

  /** Overrides the allowance of one wallet or account; null restores the default. */
  setAllowance(address: Address, perHour: number | null): void {
    if (perHour === null) this.#allowances.delete(address);
    else this.#allowances.set(address, perHour);
  }

  /** The limit that has least left. Someone without a sponsor has no allowance. */
  usage(user: User, sponsor: Sponsor | undefined): Usage {
    if (!sponsor) return { window: WINDOWS.HOUR, allowance: 0, used: 0, left: 0 };
    return this.#limits(user, sponsor)
      .map(({ key, window, count }) => {
        const used = this.#recent(key, window).length;
        return { window, allowance: count, used, left: Math.max(0, count - used) };
      })
      .reduce((min, each) => (each.left < min.left ? each : min));
  }

  /** Why the sponsor will not pay this fee for this user, if it will not. */
  refusal(user: User, sponsor: Sponsor, fee: bigint): string | undefined {
    if (sponsor.isPaused) return 'the sponsorship is paused';
    if (sponsor.balance !== undefined && sponsor.balance < fee) return 'the sponsorship’s balance is too low';
    return this.usage(user, sponsor).left === 0 ? 'the allowance is used up' : undefined;
  }

  /** Counts one transaction against every limit. Returns a function that takes it back, should it not be mined. */
  spend(user: User, sponsor: Sponsor): () => void {
    const limits = this.#limits(user, sponsor);
    for (const { key, window } of limits) this.#spent.set(key, [...this.#recent(key, window), Date.now()]);
    return () => {
      for (const { key, window } of limits) this.#spent.set(key, this.#recent(key, window).slice(0, -1));
    };
  }

  /** Promises to pay for exactly this transaction. Returns the paymaster input that claims the promise. */
  offer(user: User, sponsorship: Address, transaction: OfferedTransaction): Hex {
    const input = getGeneralPaymasterInput({ innerInput: toHex(randomBytes(32)) });
    this.#offers.set(input, { user, sponsorship, fingerprint: fingerprint(transaction) });
    return input;
  }

  /** The user to whom this transaction was offered, if it was. */
  offeredTo(sponsorship: Address, paymasterInput: Hex, transaction: OfferedTransaction): User | undefined {
    const offer = this.#offers.get(paymasterInput);
    const isSame = offer?.sponsorship === sponsorship && offer.fingerprint === fingerprint(transaction);
    return isSame ? offer.user : undefined;
  }

  #limits({ account, signer }: User, sponsor: Sponsor): { key: string; window: number; count: number }[] {
    const who = account ?? signer;
    const hourly = this.#allowances.get(who) ?? this.#allowances.get(signer) ?? this.#defaultAllowance;
    return [
      { key: who, window: WINDOWS.HOUR, count: hourly },
      { key: `${sponsor.address}/${who}`, ...sponsor.user },
      { key: `${sponsor.address}/`, ...sponsor.global },
    ].filter(({ window }) => window > 0);
  }

  #recent(key: string, windowSeconds: number): number[] {
    const since = Date.now() - windowSeconds * 1000;
    return this.#spent.get(key)?.filter((time) => time > since) ?? [];
  }
}
