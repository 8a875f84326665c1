import { stringToHex } from 'viem';
import { TestCoin } from '../../devnet/testing/contracts/artifacts.generated';
import { plainWallet } from '../../devnet/testing/tokens';
import { balanceIn, fetchAsset } from '../2-clients/chain/tokens';
import { deployContract } from '../2-clients/lens/send-as-account';
import { deployEditionClaim, editionClaimMetadata } from '../4-features/actions/edition-claim';

/** A new ERC-20 with six decimals. `symbol` is three ASCII characters. */
export async function newToken(user, symbol = 'TST') {
  // The compiler stores a short string shifted by two bits when that makes it no longer.
  const pushed = (text, shift) =>
    `62${(BigInt(stringToHex(text)) >> shift).toString(16)}60${(232n + shift).toString(16)}1b`;
  const address = await deployContract(
    user,
    TestCoin.bytecode.replace(pushed('TST', 2n), pushed(symbol, 0n)),
  );
  const { call } = plainWallet(user.network.rpcUrl, user.privateKey);
  return {
    asset: await fetchAsset(user.network, address),
    mint: (to, amount) => call(address, 'mint(address,uint256)', to, amount),
  };
}

/** What a user's Lens account holds of an asset, or of the coin. */
export const held = ({ network, profile }, asset = { token: null }) =>
  balanceIn(network, asset, profile.address);

/** The example action. `lens` overrides its metadata, unchecked. */
export function newEditionClaim(user, lens = {}) {
  const metadata = editionClaimMetadata({
    authors: ['test@example.com'],
    source: 'https://example.com/source',
  });
  return deployEditionClaim(user, { ...metadata, lens: { ...metadata.lens, ...lens } });
}

/** Lets a wallet act for a user's account, but not move its money. */
export const addPostingManager = ({ network, privateKey, profile }, wallet) =>
  plainWallet(network.rpcUrl, privateKey).call(
    profile.address,
    'addAccountManager(address,(bool,bool,bool,bool))',
    wallet,
    [true, false, false, false],
  );
