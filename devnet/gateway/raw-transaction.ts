import {
  type Address,
  type Hash,
  type Hex,
  isAddressEqual,
  parseTransaction,
  recoverTransactionAddress,
  recoverTypedDataAddress,
  type TransactionSerialized,
  toHex,
} from 'viem';
import { chainConfig, parseEip712Transaction } from 'viem/zksync';
import { messageOf } from '../../lib/2-clients/system/errors';
import { CHAIN_ID } from '../chain/addresses';
import { RpcError } from '../chain/anvil';
import type { Ledger } from '../chain/ledger';
import type { Paymaster } from '../chain/paymaster';
import { afterPaying } from '../chain/sponsorships';
import { findPayer } from './sponsored';

const refusal = (message: string): RpcError => new RpcError(-32003, message);

/** Checks a signed transaction as Lens Chain would, and mines it before responding. */
export async function sendRawTransaction(ledger: Ledger, paymaster: Paymaster, raw: Hex): Promise<Hash> {
  return raw.startsWith('0x71') ? sendSponsored(ledger, paymaster, raw) : sendSelfFunded(ledger, raw);
}

async function sendSelfFunded(ledger: Ledger, raw: Hex): Promise<Hash> {
  const { transaction, signer } = await decode(async () => ({
    transaction: parseTransaction(raw),
    signer: await recoverTransactionAddress({ serializedTransaction: raw as TransactionSerialized }),
  }));
  if (transaction.type === 'eip4844' || transaction.type === 'eip7702') {
    throw refusal(`transaction type not supported: ${transaction.type}`);
  }
  checkChain(transaction.chainId);
  // The base fee is zero, so the priority fee is the whole price. Without one, gas would be free for all.
  if (!(transaction.gasPrice ?? transaction.maxPriorityFeePerGas)) {
    throw refusal('transaction underpriced: the gas price or priority fee must be above zero');
  }
  return ledger.commit(async () => {
    await checkNonce(ledger, signer, transaction.nonce ?? 0);
    return { kind: 'signed', raw };
  });
}

/** Anvil has no type 0x71, so a checked one runs as its signer's own transaction at a gas price of zero. */
async function sendSponsored(ledger: Ledger, paymaster: Paymaster, raw: Hex): Promise<Hash> {
  const transaction = await decode(async () => parseEip712Transaction(raw));
  const { from, to, data = '0x', value = 0n, nonce = 0, gas = 0n } = transaction;
  checkChain(transaction.chainId);
  const signer = await decode(() =>
    recoverTypedDataAddress({
      ...chainConfig.custom.getEip712Domain(transaction),
      signature: transaction.customSignature ?? '0x',
    }),
  );
  if (!isAddressEqual(signer, from)) throw refusal(`invalid signature: it was not made by ${from}`);

  const { sponsor, user, fee } = await findPayer({ ledger, paymaster }, transaction);
  const refund = paymaster.spend(user, sponsor);
  try {
    return await ledger.commit(async () => {
      await checkNonce(ledger, signer, nonce);
      const amounts = { value: toHex(value), nonce: toHex(nonce), gas: toHex(gas) };
      const fees = { maxFeePerGas: toHex(0), maxPriorityFeePerGas: toHex(0) };
      return {
        kind: 'sponsored',
        transaction: { from: signer, to, data, ...amounts, ...fees },
        balances: await afterPaying(ledger, sponsor, fee),
      };
    });
  } catch (error) {
    refund();
    throw error;
  }
}

async function decode<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw new RpcError(-32602, `failed to decode signed transaction: ${messageOf(error)}`);
  }
}

function checkChain(chainId: number | undefined): void {
  if (chainId !== CHAIN_ID) throw refusal(`invalid chain id: expected ${CHAIN_ID}, got ${chainId ?? 'none'}`);
}

/** There is no waiting pool: a transaction is mined now or refused, so a gap in nonces is refused too. */
async function checkNonce(ledger: Ledger, address: Address, nonce: number): Promise<void> {
  const next = await ledger.client.getTransactionCount({ address });
  if (nonce !== next)
    throw refusal(`nonce too ${nonce < next ? 'low' : 'high'}: next is ${next}, got ${nonce}`);
}
