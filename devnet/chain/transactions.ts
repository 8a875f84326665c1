import { type Address, decodeErrorResult, type Hash, type Hex, isHex, type LocalAccount, toHex } from 'viem';
import { MediaRegistry } from '../../contracts/artifacts.generated';
import * as artifacts from '../contracts/artifacts.generated';
import { CHAIN_ID, GAS_PRICE } from './addresses';
import { RpcError } from './anvil';
import type { Ledger } from './ledger';
import { afterPaying, type Sponsor } from './sponsorships';

export interface Call {
  to: Address;
  data?: Hex;
  value?: bigint;
}

/** The call would revert. The message is the contract's own error, with its arguments. */
export class WouldRevertError extends Error {
  override name = 'WouldRevertError';
}

const ERROR_ABI = [...Object.values(artifacts), MediaRegistry].flatMap((artifact) =>
  'abi' in artifact ? artifact.abi.filter(({ type }) => type === 'error') : [],
);

/** Simulates a call and returns a gas limit with room for the state to change before it is mined. */
export async function estimateGas(ledger: Ledger, from: Address, call: Call): Promise<bigint> {
  const request = { from, to: call.to, data: call.data, value: toHex(call.value ?? 0n) };
  try {
    return (BigInt(await ledger.rpc<Hex>('eth_estimateGas', [request, 'pending'])) * 3n) / 2n;
  } catch (cause) {
    if (cause instanceof RpcError) throw new WouldRevertError(describeRevert(cause), { cause });
    throw cause;
  }
}

/** Sends from one of the network's own wallets. The nonce is read inside the ledger's turn, so none collide. A `sponsor` is charged the fee. */
export function sendFrom(ledger: Ledger, wallet: LocalAccount, call: Call, sponsor?: Sponsor): Promise<Hash> {
  return ledger.commit(async () => {
    const [gas, nonce] = await Promise.all([
      estimateGas(ledger, wallet.address, call),
      ledger.client.getTransactionCount({ address: wallet.address }),
    ]);
    const fees = { maxFeePerGas: GAS_PRICE, maxPriorityFeePerGas: GAS_PRICE };
    const raw = await wallet.signTransaction({ ...call, ...fees, chainId: CHAIN_ID, gas, nonce });
    return {
      kind: 'signed',
      raw,
      balances: sponsor && (await afterPaying(ledger, sponsor, gas * GAS_PRICE)),
    };
  });
}

function describeRevert({ data, message }: RpcError): string {
  if (!isHex(data)) return message;
  try {
    const { errorName, args } = decodeErrorResult({ abi: ERROR_ABI, data });
    return `${errorName}(${args?.join(', ') ?? ''})`;
  } catch {
    return message;
  }
}
