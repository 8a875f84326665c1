import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { bytesToHex, fromRlp, type Hex, hexToBytes, toRlp } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { chainConfig, serializeTransaction } from 'viem/zksync';
import { afterAll, describe, expect, test } from 'vitest';
import { rangesOf } from '../lib/2-clients/storage/range';
import { damaged, FUZZ_TIMEOUT, fuzzing, phrase } from '../lib/testing/fuzz';
import { addresses, CHAIN_ID, GAS_PRICE } from './chain/addresses';
import { startTestDevnet } from './testing';
import { groveClient } from './testing/lens';

const devnet = await startTestDevnet();
afterAll(() => devnet.stop());
const { rpcUrl, lensApiUrl, groveUrl, faucetUrl, keyholders } = devnet.settings;

const ask = async (body) => (await fetch(rpcUrl, { method: 'POST', body: JSON.stringify(body) })).json();
const rpc = (method, ...params) => ask({ jsonrpc: '2.0', id: 1, method, params });
const INTERNAL_ERROR = -32603;

const wallet = privateKeyToAccount(generatePrivateKey());
await devnet.fund(wallet.address);
const transfer = { chainId: CHAIN_ID, to: addresses.app, value: 1n, gas: 50_000n, nonce: 0 };
const fees = { maxFeePerGas: GAS_PRICE, maxPriorityFeePerGas: GAS_PRICE };
const sponsored = {
  ...transfer,
  ...fees,
  from: wallet.address,
  paymaster: addresses.paymaster,
  paymasterInput: '0x12',
};
const customSignature = await wallet.signTypedData(chainConfig.custom.getEip712Domain(sponsored));
const signed = [
  await wallet.signTransaction({ ...transfer, ...fees }),
  await wallet.signTransaction({ ...transfer, gasPrice: GAS_PRICE }),
  serializeTransaction({ ...sponsored, customSignature }),
];

describe('the gateway', FUZZ_TIMEOUT, () => {
  const hex = fc.uint8Array({ maxLength: 40 }).map((bytes) => bytesToHex(bytes));
  const withFieldChanged = fc
    .tuple(fc.constantFrom(...signed), fc.nat(), fc.oneof(hex, fc.array(hex, { maxLength: 3 })))
    .map(([raw, at, field]) => {
      const type = raw.startsWith('0xf') ? '' : raw.slice(2, 4);
      const fields = fromRlp(`0x${raw.slice(2 + type.length)}`) as Hex[];
      return `0x${type}${toRlp(fields.with(at % fields.length, field as Hex)).slice(2)}`;
    });
  const withBytesChanged = fc
    .tuple(fc.constantFrom(...signed), fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 }))
    .map(([raw, at, cut, added]) => {
      const whole = [...hexToBytes(raw)];
      return bytesToHex(Uint8Array.from(whole.toSpliced(at % (whole.length + 1), cut, ...added)));
    });

  test('refuses a changed transaction with a reason, and mines nothing', async () => {
    const { result: head } = await rpc('eth_blockNumber');
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(withFieldChanged, withBytesChanged, hex, phrase('0x', '71', '02', 'c0', 'f')),
        async (raw) => {
          fc.pre(!signed.includes(raw));
          const { error } = await rpc('eth_sendRawTransaction', raw);
          expect(error).toMatchObject({
            code: expect.toBeOneOf([-32003, -32602]),
            message: expect.any(String),
          });
        },
      ),
      fuzzing(3),
    );
    expect((await rpc('eth_blockNumber')).result).toBe(head);
    expect(await rpc('eth_sendRawTransaction', signed[0])).toHaveProperty('result');
  });

  test('answers a damaged request without failing itself', () => {
    const request = {
      jsonrpc: '2.0',
      id: 1,
      method: 'eth_getTransactionReceipt',
      params: [`0x${'1'.repeat(64)}`],
    };
    return fc.assert(
      fc.asyncProperty(damaged(request), async ({ value }) => {
        const answer = await ask(value);
        expect('result' in answer).not.toBe('error' in answer);
        expect(answer.error?.code).not.toBe(INTERNAL_ERROR);
      }),
      fuzzing(10),
    );
  });
});

const bytes = randomBytes(100);
const { gatewayUrl } = await groveClient(devnet).uploadFile(new File([bytes], 'a', { type: 'audio/mpeg' }));

describe('ranges of a file on Grove', FUZZ_TIMEOUT, () => {
  test('any Range header gets the bytes that the answer names, or a 416', () => {
    const spec = fc.array(
      fc.constantFrom('0', '7', '99', '100', '-', '-', ',', ' ', '1e1', '9'.repeat(30), 'x'),
      { maxLength: 6 },
    );
    return fc.assert(
      fc.asyncProperty(spec, async (parts) => {
        const response = await fetch(gatewayUrl, { headers: { range: `bytes=${parts.join('')}` } });
        const body = Buffer.from(await response.arrayBuffer());
        expect([200, 206, 416]).toContain(response.status);
        const [, first = 0, last = 99] =
          /^bytes (\d+)-(\d+)\/100$/.exec(response.headers.get('content-range') ?? '') ?? [];
        if (response.ok) expect(body).toEqual(bytes.subarray(Number(first), Number(last) + 1));
      }),
      fuzzing(5),
    );
  });

  test('the player’s reader gets exactly what it asks for', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(99), fc.integer({ min: 1, max: 200 }), async (from, length) => {
        expect(Buffer.from(await rangesOf(gatewayUrl)(from, from + length))).toEqual(
          bytes.subarray(from, from + length),
        );
      }),
      fuzzing(10),
    ));
});

test.for([
  ['the RPC', rpcUrl, 5],
  ['the faucet', faucetUrl, 5],
  ['the Lens API', lensApiUrl, 5],
  ['a keyholder', keyholders[0].url, 1],
  ['Grove’s challenges', `${groveUrl}/challenge/new`, 5],
  ['Grove', `${groveUrl}/?chain_id=${CHAIN_ID}`, 125],
])('%s refuses a body over its limit, although no length is declared', async ([, url, megabytes]) => {
  const body = ReadableStream.from(Array(megabytes + 1).fill(Buffer.alloc(1_000_000, ' ')));
  const headers = { 'content-type': 'application/json' };
  expect((await fetch(url, { method: 'POST', headers, body, duplex: 'half' })).status).toBe(413);
});
