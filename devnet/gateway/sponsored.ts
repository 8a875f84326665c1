import {
  type Address,
  bytesToHex,
  decodeAbiParameters,
  decodeFunctionData,
  encodeAbiParameters,
  getAddress,
  type Hex,
  isAddressEqual,
  parseAbi,
  parseAbiParameters,
  recoverTypedDataAddress,
} from 'viem';
import { chainConfig, getGeneralPaymasterInput, type ZksyncTransactionSerializableEIP712 } from 'viem/zksync';
import { z } from 'zod';
import { GAS_PRICE } from '../chain/addresses';
import { RpcError } from '../chain/anvil';
import type { Ledger } from '../chain/ledger';
import type { Paymaster, User } from '../chain/paymaster';
import { isSignerOf, readSponsor, type Sponsor } from '../chain/sponsorships';
import { addressSchema } from '../system/http';

// What a ZKsync paymaster would check on chain.

type Backend = { ledger: Ledger; paymaster: Paymaster };

const flowAbi = parseAbi(['function general(bytes input)']);
const APPROVAL = parseAbiParameters('address signer, uint256 deadline, bytes signature');

const failed = (why: string): RpcError => new RpcError(-32003, `paymaster validation failed: ${why}`);

async function existingSponsor(ledger: Ledger, address: Address | undefined): Promise<Sponsor> {
  const sponsor = address && (await readSponsor(ledger, getAddress(address)));
  if (!sponsor) throw failed('the paymaster is not a Lens sponsorship');
  return sponsor;
}

function decodeApproval(paymasterInput: Hex): readonly [Address, bigint, Hex] {
  try {
    return decodeAbiParameters(APPROVAL, decodeFunctionData({ abi: flowAbi, data: paymasterInput }).args[0]);
  } catch {
    throw failed('the Lens API has no open offer for this transaction, and it carries no approval');
  }
}

/** The approval in a paymaster input, if one of the sponsorship's signers is named and its time has not passed. */
async function readApproval(
  ledger: Ledger,
  sponsor: Sponsor,
  paymasterInput: Hex,
): Promise<{ signer: Address; signature: Hex; unsignedInput: Hex }> {
  const [signer, deadline, signature] = decodeApproval(paymasterInput);
  if (sponsor.balance === undefined || !(await isSignerOf(ledger, sponsor.address, signer)))
    throw failed(`${signer} is not a signer of the sponsorship`);
  if (deadline * 1000n < Date.now()) throw failed('the approval has expired');
  const innerInput = encodeAbiParameters(APPROVAL, [signer, deadline, '0x']);
  return { signer, signature, unsignedInput: getGeneralPaymasterInput({ innerInput }) };
}

/** An approved transaction counts against the account that it goes to. */
const userOf = (from: Address, to: Address | null | undefined): User => ({
  signer: getAddress(from),
  account: to ? getAddress(to) : null,
});

/** Who pays for a signed transaction, and for whom. It needs an offer from the Lens API or a signer's approval. */
export async function findPayer(
  { ledger, paymaster }: Backend,
  transaction: ZksyncTransactionSerializableEIP712,
): Promise<{ sponsor: Sponsor; user: User; fee: bigint }> {
  const { from, to, data = '0x', value = 0n, nonce = 0, paymasterInput = '0x' } = transaction;
  const sponsor = await existingSponsor(ledger, transaction.paymaster);
  let user = to && paymaster.offeredTo(sponsor.address, paymasterInput, { from, to, data, value, nonce });
  if (!user) {
    const { signer, signature, unsignedInput } = await readApproval(ledger, sponsor, paymasterInput);
    const approved = chainConfig.custom.getEip712Domain({ ...transaction, paymasterInput: unsignedInput });
    const recovered = await recoverTypedDataAddress({ ...approved, signature }).catch(() => undefined);
    if (!recovered || !isAddressEqual(recovered, signer))
      throw failed('the approval is not for this transaction');
    user = userOf(from, to);
  }
  const fee = (transaction.gas ?? 0n) * (transaction.maxFeePerGas ?? 0n);
  const why = paymaster.refusal(user, sponsor, fee);
  if (why) throw failed(why);
  return { sponsor, user, fee };
}

const estimateSchema = z.object({
  from: addressSchema,
  to: addressSchema,
  data: z.string().optional(),
  value: z.string().optional(),
  eip712Meta: z.object({
    paymasterParams: z.object({
      paymaster: addressSchema,
      paymasterInput: z.array(z.number().int().min(0).max(255)),
    }),
  }),
});

/** `eth_estimateGas`. With a paymaster the sender needs no coins for gas, and all but the signature is checked. */
export async function estimateGas({ ledger, paymaster }: Backend, params: unknown[]): Promise<unknown> {
  const { data: request } = estimateSchema.safeParse(params[0]);
  if (!request) return ledger.rpc('eth_estimateGas', params);
  const { eip712Meta, ...call } = request;
  const { paymasterParams } = eip712Meta;
  const sponsor = await existingSponsor(ledger, paymasterParams.paymaster);
  await readApproval(ledger, sponsor, bytesToHex(Uint8Array.from(paymasterParams.paymasterInput)));
  const gas = await ledger.rpc<Hex>('eth_estimateGas', [call]);
  const why = paymaster.refusal(userOf(call.from, call.to), sponsor, BigInt(gas) * GAS_PRICE);
  if (why) throw failed(why);
  return gas;
}
