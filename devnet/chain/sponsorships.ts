import { type Address, type Hex, toHex } from 'viem';
import { AppFactory, Sponsorship } from '../contracts/artifacts.generated';
import { addresses } from './addresses';
import type { Ledger } from './ledger';

/** `count` transactions in `window` seconds. A window of zero is no limit. */
export type Limit = { window: number; count: number };

/** A sponsorship as it stands on chain. */
export interface Sponsor {
  address: Address;
  allowsLensAccess: boolean;
  isPaused: boolean;
  global: Limit;
  user: Limit;
  /** Undefined for Lens's own, which never runs out. */
  balance?: bigint;
}

export const NO_LIMIT: Limit = { window: 0, count: 0 };

/** Pays for the test app and for builders, as Lens's own does on testnet. */
const LENS_SPONSOR: Sponsor = {
  address: addresses.paymaster,
  allowsLensAccess: true,
  isPaused: false,
  global: NO_LIMIT,
  user: NO_LIMIT,
};

/** Reads a sponsorship from the chain. Undefined where the address is none. */
export async function readSponsor({ client }: Ledger, address: Address): Promise<Sponsor | undefined> {
  if (address === LENS_SPONSOR.address) return LENS_SPONSOR;
  const factory = { address: addresses.appFactory, abi: AppFactory.abi } as const;
  if (!(await client.readContract({ ...factory, functionName: 'isSponsorship', args: [address] })))
    return undefined;
  const [terms, balance] = await Promise.all([
    client.readContract({ address, abi: Sponsorship.abi, functionName: 'getTerms' }),
    client.getBalance({ address }),
  ]);
  return { address, ...terms, balance };
}

/** Whether the key may sign for this sponsorship or app. */
export const isSignerOf = ({ client }: Ledger, address: Address, signer: Address): Promise<boolean> =>
  client.readContract({ address, abi: Sponsorship.abi, functionName: 'isSigner', args: [signer] });

/** The sponsor's balance once it has paid `fee`, for the block that it pays for. Call it within the ledger's turn. */
export async function afterPaying(
  { client }: Ledger,
  { address, balance }: Sponsor,
  fee: bigint,
): Promise<Record<Address, Hex> | undefined> {
  if (balance === undefined) return undefined;
  const left = (await client.getBalance({ address })) - fee;
  return { [address]: toHex(left > 0n ? left : 0n) };
}
