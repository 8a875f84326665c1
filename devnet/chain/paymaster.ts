import { randomBytes } from 'node:crypto';
import { type Address, type Hex, toHex } from 'viem';
import { getGeneralPaymasterInput } from 'viem/zksync';
import { ExpiringMap } from '../system/expiring-map';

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

const HOUR_MS = 3_600_000;

const fingerprint = ({ from, to, data, value, nonce }: OfferedTransaction): string =>
  [from, to, data, value, nonce].join().toLowerCase();

/** The app's sponsorship: an hourly allowance for each user, and the transactions it has offered to pay for. */
export class Paymaster {
  readonly #defaultAllowance: number;
  readonly #allowances = new Map<Address, number>();
  readonly #spent = new ExpiringMap<number[]>(HOUR_MS);
  readonly #offers = new ExpiringMap<{ user: User; fingerprint: string }>(HOUR_MS);

  constructor(perHour: number) {
    this.#defaultAllowance = perHour;
  }

  /** Overrides the allowance of one wallet or account; null restores the default. */
  setAllowance(address: Address, perHour: number | null): void {
    if (perHour === null) this.#allowances.delete(address);
    else this.#allowances.set(address, perHour);
  }

  usage(user: User): { allowance: number; used: number; left: number } {
    const allowance =
      this.#allowances.get(user.account ?? user.signer) ??
      this.#allowances.get(user.signer) ??
      this.#defaultAllowance;
    const used = this.#recentSpending(user).length;
    return { allowance, used, left: Math.max(0, allowance - used) };
  }

  /** Uses up one transaction of the allowance, unless none is left. */
  spend(user: User): boolean {
    if (this.usage(user).left === 0) return false;
    this.#spent.set(user.account ?? user.signer, [...this.#recentSpending(user), Date.now()]);
    return true;
  }

  /** Gives back what `spend` took, for a transaction that was never mined. */
  refund(user: User): void {
    this.#spent.set(user.account ?? user.signer, this.#recentSpending(user).slice(0, -1));
  }

  /** Promises to pay for exactly this transaction. Returns the paymaster input that claims the promise. */
  offer(user: User, transaction: OfferedTransaction): Hex {
    const input = getGeneralPaymasterInput({ innerInput: toHex(randomBytes(32)) });
    this.#offers.set(input, { user, fingerprint: fingerprint(transaction) });
    return input;
  }

  /** The user to whom this transaction was offered, if it was. */
  offeredTo(paymasterInput: Hex, transaction: OfferedTransaction): User | undefined {
    const offer = this.#offers.get(paymasterInput);
    return offer?.fingerprint === fingerprint(transaction) ? offer.user : undefined;
  }

  #recentSpending(user: User): number[] {
    const since = Date.now() - HOUR_MS;
    return this.#spent.get(user.account ?? user.signer)?.filter((time) => time > since) ?? [];
  }
}
