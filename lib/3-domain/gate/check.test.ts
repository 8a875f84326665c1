import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';
import { afterAll, describe, expect, test } from 'vitest';
import { startTestDevnet } from '../../../devnet/testing';
import { callAsAccount, plainWallet } from '../../../devnet/testing/tokens';
import { readNetworkConfig } from '../../1-base/network/config';
import { collectTrack } from '../../4-features/collect/collect';
import { newUser, release } from '../../testing/people';
import { setFollowing } from '../account/follow';
import { LISTENER, only } from '../track/gate-rule';
import { openChains } from './chains';
import { checkRule } from './check';
import { inspectContract } from './inspect';
import { blankCondition, parseTokenIds, readCondition } from './typed-condition';

const [devnet, otherChain] = [await startTestDevnet(), await startTestDevnet()];
afterAll(() => Promise.all([devnet.stop(), otherChain.stop()]));
const network = readNetworkConfig(devnet.env);
const [OTHER, DOWN] = [1, 2];
// The test holds `basePort` and answers nothing on the port after the keyholders'.
const chains = openChains(network, {
  [OTHER]: otherChain.settings.rpcUrl,
  [DOWN]: `http://127.0.0.1:${devnet.basePort + 7}`,
});

const [author, fan, stranger] = [await newUser(network), await newUser(network), await newUser(network)];
const { track } = await release(author);
const bank = plainWallet(network.rpcUrl, author.privateKey);
const [coin, nft, editions] = [
  await bank.deploy('TestCoin'),
  await bank.deploy('TestNft'),
  await bank.deploy('TestEditions'),
];

const typed = (fields) =>
  readCondition(network, { ...blankCondition(network), ...fields }, (inquiry) =>
    inspectContract(chains, inquiry),
  );
const asOwner = (user) => ({ account: user.profile.address, owner: user.walletAddress });
const verdict = async (condition, listener = asOwner(fan)) =>
  (await checkRule({ network, chains }, track, only(await condition), listener)).verdict;

test('an ERC-20 balance adds the account’s to the owner’s, and a manager counts only the account’s', async () => {
  await coin.mint(fan.profile.address, 1_000_000);
  await coin.mint(fan.walletAddress, 1_500_000);
  const holds = (value, comparison = '>=') =>
    typed({ kind: 'ERC-20', contract: coin.address, value, comparison });
  expect(await verdict(holds('2,5'))).toBe('met');
  expect(await verdict(holds('2.5', '>'))).toBe('unmet');
  expect(await verdict(holds('2.5'), { account: fan.profile.address })).toBe('unmet');
  expect(await verdict(holds('1'), { account: fan.profile.address })).toBe('met');
});

describe.each([
  ['ERC-721', nft],
  ['ERC-1155', editions],
])('%s', (kind, token) => {
  test('any, listed ids, and short and long ranges', async () => {
    await token.mint(fan.walletAddress, 700);
    await token.mint(stranger.walletAddress, 5);
    const answers = {
      '': 'met',
      '3, 700': 'met',
      '5, 6': 'unmet',
      '699-700': 'met',
      '1-100': 'unmet',
      '700 to 9000000': 'met',
      '701-9000000': 'unmet',
    };
    for (const [ids, answer] of Object.entries(answers))
      expect(await verdict(typed({ kind, contract: token.address, ids })), ids).toBe(answer);
  });

  test('a token that was passed on no longer counts', async () => {
    const [from, to] = [fan.walletAddress, stranger.walletAddress];
    const wallet = plainWallet(network.rpcUrl, fan.privateKey);
    if (kind === 'ERC-721')
      await wallet.call(token.address, 'transferFrom(address,address,uint256)', from, to, 700n);
    else
      await wallet.call(
        token.address,
        'safeTransferFrom(address,address,uint256,uint256,bytes)',
        from,
        to,
        700n,
        1n,
        '0x',
      );
    for (const ids of ['', '700', '1-9000000'])
      expect(await verdict(typed({ kind, contract: token.address, ids })), ids).toBe('unmet');
  });
});

test('on another chain only the owner’s wallet counts, and a chain that is down gives no verdict', async () => {
  const key = generatePrivateKey();
  await otherChain.fund(privateKeyToAccount(key).address);
  const abroad = await plainWallet(otherChain.settings.rpcUrl, key).deploy('TestNft');
  const condition = await typed({ kind: 'ERC-721', chainId: String(OTHER), contract: abroad.address });
  await abroad.mint(fan.profile.address, 1);
  expect(await verdict(condition)).toBe('unmet');
  await abroad.mint(fan.walletAddress, 2);
  expect(await verdict(condition)).toBe('met');
  expect(await verdict({ ...condition, chainId: DOWN })).toBe('unknown');
  expect(await verdict({ ...condition, chainId: 999 })).toBe('unknown');
});

test('a view function is compared with a value, and a revert is a no', async () => {
  const ownsFive = await typed({
    kind: 'call',
    contract: nft.address,
    signature: 'ownerOf(uint256) view returns (address)',
    args: '5',
    comparison: '==',
    value: LISTENER,
  });
  expect(await verdict(ownsFive, asOwner(stranger))).toBe('met');
  expect(await verdict(ownsFive)).toBe('unmet');
  expect(await verdict({ ...ownsFive, args: ['6'], comparison: '!=' })).toBe('unmet');
  const rich = (value) =>
    typed({
      kind: 'call',
      contract: coin.address,
      signature: 'function balanceOf(address a) view returns (uint256)',
      value,
    });
  expect([await verdict(rich('1500000')), await verdict(rich('1500001'))]).toEqual(['met', 'unmet']);
});

test('a named account or wallet, and a follower of any account', async () => {
  for (const account of [`@${fan.username.toUpperCase()}`, fan.walletAddress]) {
    expect(await verdict(typed({ kind: 'is', account }))).toBe('met');
    expect(await verdict(typed({ kind: 'is', account }), asOwner(stranger))).toBe('unmet');
  }
  await setFollowing(fan, stranger.profile.address, true);
  expect(await verdict(typed({ kind: 'follows', account: stranger.username }))).toBe('met');
  expect(await verdict(typed({ kind: 'follows' }))).toBe('unmet');
});

test('a collect counts in the account or the owner’s wallet, until it is transferred away', async () => {
  const other = (await release(stranger)).track;
  const conditions = [{}, { days: '30 days' }].map((days) =>
    typed({ post: `https://example.test/track/${other.id}?t=3`, ...days }),
  );
  const verdicts = (listener) => Promise.all(conditions.map((condition) => verdict(condition, listener)));
  expect(await verdicts()).toEqual(['unmet', 'unmet']);
  await collectTrack(fan, other.id, null);
  expect(await verdicts()).toEqual(['met', 'met']);
  expect(await verdict(typed({}))).toBe('unmet');

  const TRANSFER = 'transferFrom(address,address,uint256)';
  await callAsAccount(fan, other.sale.nft, TRANSFER, fan.profile.address, fan.walletAddress, 1n);
  expect(await verdicts()).toEqual(['met', 'met']);
  await plainWallet(network.rpcUrl, fan.privateKey).call(
    other.sale.nft,
    TRANSFER,
    fan.walletAddress,
    stranger.walletAddress,
    1n,
  );
  expect(await verdicts()).toEqual(['unmet', 'unmet']);
  expect(await verdicts(asOwner(stranger))).toEqual(['met', 'unmet']);
});

test('the author always gets in', async () => {
  expect(await verdict(typed({ kind: 'is', account: fan.username }), asOwner(author))).toBe('met');
});

test.each([
  [{ kind: 'ERC-721', contract: '0x12' }, '40 hex digits'],
  [{ kind: 'ERC-721', contract: fan.walletAddress }, 'There is no contract at this address'],
  [{ kind: 'ERC-721', contract: coin.address }, 'is an ERC-20, not an ERC-721'],
  [{ kind: 'ERC-20', contract: editions.address, value: '1' }, 'is an ERC-1155, not an ERC-20'],
  [{ kind: 'ERC-20', contract: network.lensGraph, value: '1' }, 'is not an ERC-20'],
  [{ kind: 'ERC-20', contract: coin.address, value: '1,000' }, 'could mean 1000 or 1'],
  [{ kind: 'ERC-20', contract: coin.address, value: '0.0000001' }, 'TST has 6 decimal places'],
  [{ kind: 'ERC-20', contract: coin.address, chainId: '2' }, 'Chain 2 is not answering'],
  [{ kind: 'ERC-20', contract: coin.address, chainId: '9' }, 'no connection to chain 9'],
  [{ kind: 'call', contract: coin.address, signature: 'level' }, 'Write the function with what it returns'],
  [
    { kind: 'call', contract: coin.address, signature: 'level(address) view returns (uint8)', value: '1' },
    'does not answer this function',
  ],
  [{ kind: 'follows', account: 'nobody-here' }, 'No Lens account is called “nobody-here”'],
  [{ post: '123' }, 'No Lens post has this link'],
  [{ days: '1.5' }, 'Type a number of days'],
])('the builder refuses case %#, naming the cause', async (fields, message) => {
  await expect(typed(fields)).rejects.toThrow(message);
});

test.each(['1,000', '9-1', '1-3, 7', 'seven'])('token ids “%s” are refused', (ids) => {
  expect(() => parseTokenIds(ids)).toThrow(/token id/);
});
