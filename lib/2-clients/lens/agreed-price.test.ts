import {
  encodeAbiParameters,
  encodeFunctionData,
  erc20Abi,
  maxUint256,
  parseAbi,
  parseAbiParameters,
  zeroAddress,
} from 'viem';
import { expect, test } from 'vitest';
import { nativeAsset, wrappedAsset } from '../../1-base/money/asset';
import { hubAbi } from './abi';
import { isCollectAt, isRulePaidAt, paramKey, samePrice } from './agreed-price';

const [account, wallet, hub, collect, wrappedCoin, token, graph] = [...'1234567'].map(
  (digit) => `0x${digit.repeat(40)}`,
);
const NATIVE = '0x000000000000000000000000000000000000800A';
const network = { coin: 'GHO', wrappedCoin, lensActions: { hub, collect } };
const payer = { network, account };
const [inCoin, inWrapped, inToken] = [
  nativeAsset(network),
  wrappedAsset(network),
  { token, symbol: 'TST', decimals: 6 },
].map((asset) => ({ ...asset, amount: '1000' }));

// Lens's signatures, from its Account and Graph contracts.
const lensAbi = parseAbi([
  'struct KeyValue { bytes32 key; bytes value; }',
  'struct RuleParams { address rule; bytes32 salt; KeyValue[] params; }',
  'function executeTransaction(address target, uint256 value, bytes data)',
  'function executeTransactions((address target, uint256 value, bytes data)[] transactions)',
  'function follow(address follower, address followed, KeyValue[] custom, RuleParams[] graphRules, RuleParams[] followRules, KeyValue[] extra)',
  'function deposit()',
]);
const call = (target, functionName, args = [], value = 0n) => ({
  target,
  value,
  data: encodeFunctionData({ abi: [...lensAbi, ...hubAbi, ...erc20Abi], functionName, args }),
});
const param = (name, types, ...values) => ({
  key: paramKey(name),
  value: encodeAbiParameters(parseAbiParameters(types), values),
});
const terms = (currency, amount) => [param('token', 'address', currency), param('amount', 'uint256', amount)];
const execute = (params, value = 0n, post = 7n) =>
  call(hub, 'executePostAction', [collect, zeroAddress, post, params], value);
const approve = (amount, currency = token) => call(currency, 'approve', [collect, amount]);
const batch = (calls, value = 0n) => ({
  to: account,
  value: String(value),
  data: call(account, 'executeTransactions', [calls]).data,
});
const single = ({ target, value, data }) => ({
  to: account,
  value: '0',
  data: call(account, 'executeTransaction', [target, value, data]).data,
});

test.each([
  ['a free collect without parameters', single(execute([])), null],
  ['coins from the account', single(execute(terms(NATIVE, 1000n), 1000n)), inCoin],
  ['coins from the wallet', batch([execute(terms(NATIVE, 1000n), 1000n)], 1000n), inCoin],
  ['a token that is approved already', single(execute(terms(token, 1000n))), inToken],
  [
    'a token from the wallet',
    batch([
      call(token, 'transferFrom', [wallet, account, 1000n]),
      approve(1000n),
      execute(terms(token, 1000n)),
      approve(0n),
    ]),
    inToken,
  ],
  [
    'coins wrapped on the way',
    batch(
      [
        call(wrappedCoin, 'deposit', [], 1000n),
        approve(1000n, wrappedCoin),
        execute(terms(wrappedCoin, 1000n)),
      ],
      1000n,
    ),
    inWrapped,
  ],
])('accepts %s', (_, raw, price) => expect(isCollectAt(payer, raw, '7', price)).toBe(true));

test.each([
  [
    '16 times the price, whose digits hold the agreed ones',
    batch([approve(16_000n), execute(terms(token, 16_000n))]),
    inToken,
  ],
  [
    'a higher price behind an earlier allowance',
    batch([approve(1000n), execute(terms(token, 1001n))]),
    inToken,
  ],
  [
    'a price that a later parameter replaces',
    single(execute([...terms(token, 1000n), ...terms(token, 9000n)])),
    inToken,
  ],
  ['a price on what was free', single(execute(terms(token, 1000n))), null],
  ['another token', batch([approve(1000n, wrappedCoin), execute(terms(wrappedCoin, 1000n))]), inToken],
  ['an unlimited approval', batch([approve(maxUint256), execute(terms(token, 1000n))]), inToken],
  [
    'a transfer on the side',
    batch([call(token, 'transfer', [graph, 1n]), execute(terms(token, 1000n))]),
    inToken,
  ],
  ['more coins than the price', batch([execute(terms(NATIVE, 1000n), 1000n)], 1001n), inCoin],
  ['coins beside a token', batch([execute(terms(token, 1000n), 1n)]), inToken],
  ['two collects', batch([execute(terms(token, 1000n)), execute(terms(token, 1000n))]), inToken],
  ['another post', single(execute([], 0n, 8n)), null],
  ['another account', { ...single(execute([])), to: wallet }, null],
  ['what cannot be decoded', { to: account, value: '0', data: '0x12345678' }, null],
])('refuses %s', (_, raw, price) => expect(isCollectAt(payer, raw, '7', price)).toBe(false));

test('a rule is paid what its parameters name, or else what is sent or approved', () => {
  const follow = (amount = undefined, value = 0n) => {
    const params = amount
      ? [param('paymentConfiguration', '(address, uint256, address)', [token, amount, wallet])]
      : [];
    return call(
      graph,
      'follow',
      [account, wallet, [], [], [{ rule: hub, salt: paramKey('salt'), params }], []],
      value,
    );
  };
  const verdicts = (...cases) => cases.map(([calls, price]) => isRulePaidAt(payer, batch(calls), price));
  expect(
    verdicts(
      [[follow()], null],
      [[follow(1000n)], inToken],
      [[approve(1000n), follow()], inToken],
      [[follow(undefined, 1000n)], inCoin],
    ),
  ).toEqual(Array(4).fill(true));
  expect(
    verdicts(
      [[follow(1000n)], null],
      [[follow(16_000n)], inToken],
      [[approve(16_000n), follow()], inToken],
      [[follow()], inToken],
      [[follow(undefined, 1001n)], inCoin],
    ),
  ).toEqual(Array(5).fill(false));
});

test('a price is the same in either form of the coin, and in no other token', () => {
  expect(
    [inWrapped, inToken, { ...inWrapped, amount: '1001' }, null].map((price) => samePrice(inCoin, price)),
  ).toEqual([true, false, false, false]);
});
