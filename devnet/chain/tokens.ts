import { type Address, decodeFunctionResult, encodeFunctionData, erc20Abi, type Hex, toHex } from 'viem';
import { Balances } from '../contracts/artifacts.generated';
import { addresses } from './addresses';
import { RpcError } from './anvil';
import type { Ledger } from './ledger';

export interface Token {
  address: Address;
  name: string;
  symbol: string;
  decimals: number;
}

/** In the order of `Standard` in Balances.sol, and spelled as the API's. */
export const STANDARDS = ['ERC20', 'ERC721', 'ERC1155'] as const;
export type Standard = (typeof STANDARDS)[number];

export interface Holding {
  holder: Address;
  token: Address;
  standard?: Standard;
  typeId?: bigint;
}

export const NATIVE: Token = { address: addresses.nativeCoin, name: 'Grass', symbol: 'GRASS', decimals: 18 };
export const WRAPPED: Token = {
  address: addresses.wrappedCoin,
  name: 'Wrapped Grass',
  symbol: 'WGRASS',
  decimals: 18,
};

const MAX_LABEL_LENGTH = 100;
const GAS_FOR_A_LABEL = toHex(200_000);

export const isNative = ({ address }: Token): boolean => address === addresses.nativeCoin;

/** What a contract says about itself. One without decimals, such as an NFT, counts in whole tokens. */
export async function describeToken(ledger: Ledger, address: Address): Promise<Token> {
  if (address === NATIVE.address) return NATIVE;
  return (
    (await readErc20(ledger, address)) ?? { address, ...(await readLabels(ledger, address)), decimals: 0 }
  );
}

/** Reads a token's name, symbol and decimals. Undefined unless the address has a contract that states its decimals. */
export async function readErc20(ledger: Ledger, address: Address): Promise<Token | undefined> {
  const [decimals, labels] = await Promise.all([
    ask(ledger, address, 'decimals'),
    readLabels(ledger, address),
  ]);
  return typeof decimals === 'number' && decimals <= 255 ? { address, ...labels, decimals } : undefined;
}

/** Any number of balances, of the native coin too, in one request to the node. */
export function readBalances(ledger: Ledger, holdings: readonly Holding[]): Promise<readonly bigint[]> {
  const questions = holdings.map(({ holder, token, standard = 'ERC20', typeId = 0n }) => ({
    holder,
    token,
    standard: STANDARDS.indexOf(standard),
    typeId,
  }));
  return ledger.client.readContract({
    address: addresses.balances,
    abi: Balances.abi,
    functionName: 'balancesOf',
    args: [questions],
  });
}

async function readLabels(ledger: Ledger, address: Address): Promise<{ name: string; symbol: string }> {
  const [name, symbol] = await Promise.all([ask(ledger, address, 'name'), ask(ledger, address, 'symbol')]);
  const storable = (text: unknown): string =>
    String(text ?? '')
      .slice(0, MAX_LABEL_LENGTH)
      .replaceAll('\0', '')
      .toWellFormed();
  return { name: storable(name), symbol: storable(symbol) };
}

/** Undefined if the contract reverts or answers nonsense. Only a failure of the node itself throws. */
async function ask(
  ledger: Ledger,
  to: Address,
  functionName: 'name' | 'symbol' | 'decimals',
): Promise<string | number | undefined> {
  const call = { to, data: encodeFunctionData({ abi: erc20Abi, functionName }), gas: GAS_FOR_A_LABEL };
  const data = await ledger.rpc<Hex>('eth_call', [call, 'latest']).catch((error): Hex => {
    if (error instanceof RpcError) return '0x';
    throw error;
  });
  try {
    return decodeFunctionResult({ abi: erc20Abi, functionName, data });
  } catch {
    return undefined;
  }
}
