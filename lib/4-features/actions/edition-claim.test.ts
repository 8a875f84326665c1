import { encodeAbiParameters, encodeDeployData, encodeFunctionData, erc1155Abi } from 'viem';
import { afterAll, expect, test } from 'vitest';
import { EditionClaimAction } from '../../../contracts/artifacts.generated';
import { startTestDevnet } from '../../../devnet/testing';
import { readNetworkConfig } from '../../1-base/network/config';
import { chainReader } from '../../2-clients/chain/client';
import { deployContract, sendAsAccount } from '../../2-clients/lens/send-as-account';
import { newEditionClaim } from '../../testing/money';
import { newUser } from '../../testing/people';
import {
  approveEditionClaim,
  deployEditions,
  editionClaimMetadata,
  fetchApprovedCollection,
  revokeEditionClaim,
} from './edition-claim';

const devnet = await startTestDevnet();
const network = readNetworkConfig(devnet.env);
afterAll(devnet.stop);

test('only an action from the site’s factory is approved, though another has the same code and hub', async () => {
  const artist = await newUser(network);
  const collection = await deployEditions(artist, {
    artist: artist.profile.address,
    uri: 'lens://x',
    copies: 5n,
  });
  const { configureParams } = editionClaimMetadata({
    authors: ['a@example.com'],
    source: 'https://example.com',
  }).lens;
  const params = [collection, 1n, 5].map((value, index) => ({
    key: configureParams[index].key,
    data: encodeAbiParameters([{ type: configureParams[index].type }], [value]),
  }));
  const known = { post: '1', params, action: await newEditionClaim(artist) };
  const data = encodeDeployData({ ...EditionClaimAction, args: [network.lensActions.hub, 'lens://x'] });
  const lookalike = { ...known, action: await deployContract(artist, data) };
  const codeOf = ({ action }) => chainReader(network).getCode({ address: action });
  expect(await codeOf(lookalike)).toBe(await codeOf(known));

  await expect(approveEditionClaim(artist, lookalike)).rejects.toThrow('given no access to your tokens');
  expect(await fetchApprovedCollection(artist, lookalike)).toBeNull();
  await approveEditionClaim(artist, known);
  expect(await fetchApprovedCollection(artist, known)).toBe(collection);

  // An approval that an unknown action already has can still be taken back.
  const grant = encodeFunctionData({
    abi: erc1155Abi,
    functionName: 'setApprovalForAll',
    args: [lookalike.action, true],
  });
  await sendAsAccount(artist, [{ target: collection, data: grant }]);
  expect(await fetchApprovedCollection(artist, lookalike)).toBe(collection);
  await revokeEditionClaim(artist, { action: lookalike.action, collection });
  expect(await fetchApprovedCollection(artist, lookalike)).toBeNull();
});
