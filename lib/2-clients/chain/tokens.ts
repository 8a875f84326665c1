import { erc20Abi, getAddress, isAddress, parseAbi } from 'viem';
import { type Asset, isForeign, nativeAsset, tokenAsset, wrappedAsset } from '../../1-base/money/asset';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { hasCode, StemmaError } from '../../1-base/util/errors';
import { chainReader } from './client';
import { chainError, withChainErrors } from './errors';

/** Lens Chain logs the native coin's movements from this address, as if it were an ERC-20. */
export const NATIVE_LOGGER = '0x000000000000000000000000000000000000800A';

/** With more, a price would not fit the 160 bits that Lens's collect action has for it. */
const MAX_DECIMALS = 36;

/** A contract read, or undefined if the contract cannot answer it. An outage says nothing of it, so is thrown. */
export const tryRead = <T>(call: Promise<T>): Promise<T | undefined> =>
  call.catch((cause) => {
    const error = chainError(cause);
    if (hasCode(error, 'unreachable')) throw error;
    return undefined;
  });

/** A typed address that has code behind it. Throws a sentence otherwise. */
export async function requireContract(network: Network, typed: string): Promise<Address> {
  const text = typed.trim();
  if (!isAddress(text, { strict: false }))
    throw new StemmaError('bad-input', 'An address is 0x followed by 40 digits and letters from a to f.');
  const address = getAddress(text);
  if (!(await withChainErrors(chainReader(network).getCode({ address }))))
    throw new StemmaError(
      'bad-input',
      'There is no contract at this address on Lens Chain. Check that it is not from another chain.',
    );
  return address;
}

/** Reads a token's symbol and decimals from the chain. Throws a sentence if it is not an ERC-20. */
export async function fetchAsset(network: Network, typed: string): Promise<Asset> {
  if (sameAddress(typed.trim(), NATIVE_LOGGER)) return nativeAsset(network);
  const address = await requireContract(network, typed);
  if (!isForeign(network, { token: address })) return wrappedAsset(network);
  const reader = chainReader(network);
  const token = { address, abi: erc20Abi } as const;
  const [symbol, decimals, balance] = await Promise.all([
    tryRead(reader.readContract({ ...token, functionName: 'symbol' })),
    tryRead(reader.readContract({ ...token, functionName: 'decimals' })),
    tryRead(reader.readContract({ ...token, functionName: 'balanceOf', args: [address] })),
  ]);
  if (decimals === undefined || balance === undefined)
    throw new StemmaError(
      'bad-input',
      'This contract is not an ERC-20 token: it gives no decimals or balances.',
    );
  if (decimals > MAX_DECIMALS)
    throw new StemmaError(
      'bad-input',
      `This token has ${decimals} decimal places; the most is ${MAX_DECIMALS}.`,
    );
  return tokenAsset(network, address, symbol ?? '', decimals);
}

/** A holder's balance of a token, or of the native coin where `token` is null. */
export function balanceIn(
  network: Network,
  { token }: Pick<Asset, 'token'>,
  holder: Address,
): Promise<bigint> {
  const reader = chainReader(network);
  return withChainErrors(
    token
      ? reader.readContract({ address: token, abi: erc20Abi, functionName: 'balanceOf', args: [holder] })
      : reader.getBalance({ address: holder }),
  );
}

export const erc165Abi = parseAbi(['function supportsInterface(bytes4) view returns (bool)']);
