import {
  createWalletClient,
  type EIP1193Provider,
  type Hex,
  numberToHex,
  type RpcTransactionRequest,
} from 'viem';
import type { PrivateKeyAccount } from 'viem/accounts';
import type { Network } from '../../1-base/network/types';
import { chainOf, chainReader, rpcTransport } from '../chain/client';

type Call = { method: string; params?: unknown };
type Listener = (payload: unknown) => void;

export type KeyProvider = EIP1193Provider & { emit(event: string, payload: unknown): void };

const optionalBigInt = (value: Hex | undefined): bigint | undefined => (value ? BigInt(value) : undefined);

/** An EIP-1193 wallet that signs everything, without asking, with whichever key `current` returns. */
export function keyProvider(
  network: Network,
  current: () => PrivateKeyAccount,
  onConnect?: () => Promise<void>,
): KeyProvider {
  const listeners = new Map<string, Set<Listener>>();

  function send(request: RpcTransactionRequest): Promise<Hex> {
    const client = createWalletClient({
      account: current(),
      chain: chainOf(network),
      transport: rpcTransport(network.rpcUrl),
    });
    return client.sendTransaction({
      to: request.to,
      data: request.data,
      value: optionalBigInt(request.value),
      gas: optionalBigInt(request.gas),
      maxFeePerGas: optionalBigInt(request.maxFeePerGas),
      maxPriorityFeePerGas: optionalBigInt(request.maxPriorityFeePerGas),
      nonce: request.nonce ? Number(request.nonce) : undefined,
    });
  }

  async function request(call: Call): Promise<unknown> {
    const [first, second] = Array.isArray(call.params) ? call.params : [];
    switch (call.method) {
      case 'eth_requestAccounts':
        await onConnect?.();
        return [current().address];
      case 'eth_accounts':
        return [current().address];
      case 'eth_chainId':
        return numberToHex(network.chainId);
      case 'personal_sign':
        return current().signMessage({ message: { raw: first } });
      case 'eth_signTypedData_v4':
        return current().signTypedData(JSON.parse(second));
      case 'eth_sendTransaction':
        return send(first);
      default:
        if (call.method.startsWith('wallet_')) {
          throw Object.assign(new Error(`This wallet does not support ${call.method}.`), { code: 4200 });
        }
        return chainReader(network).transport.request(call);
    }
  }

  return {
    request,
    on: (event: string, listener: Listener) =>
      void listeners.set(event, (listeners.get(event) ?? new Set()).add(listener)),
    removeListener: (event: string, listener: Listener) => void listeners.get(event)?.delete(listener),
    emit(event: string, payload: unknown) {
      for (const listener of [...(listeners.get(event) ?? [])]) listener(payload);
    },
  } as KeyProvider;
}
