import { randomBytes } from 'node:crypto';
import {
  encodeAbiParameters,
  encodeDeployData,
  keccak256,
  parseEventLogs,
  stringToHex,
  toHex,
  zeroAddress,
} from 'viem';
import { afterAll, expect, test } from 'vitest';
import { addresses } from '../devnet/chain/addresses';
import { ActionHub, Feed } from '../devnet/contracts/artifacts.generated';
import { call, startTestChain } from '../devnet/testing/chain';
import { ArtistEditions, EditionClaimAction } from './artifacts.generated';

const chain = await startTestChain();
afterAll(() => chain.stop());
const { feed, actionHub } = addresses;
const deployer = await chain.newWallet();
const deploy = (artifact, ...args) => chain.send(deployer, { data: encodeDeployData({ ...artifact, args }) });
const deployment = await deploy(EditionClaimAction, actionHub, 'lens://about');
const action = deployment.contractAddress;

const param = (name, type, value) => ({
  key: keccak256(stringToHex(`stemma.param.${name}`)),
  value: encodeAbiParameters([{ type }], [value]),
});
const terms = (collection, supply) => [
  param('collection', 'address', collection),
  param('tokenId', 'uint256', 1n),
  param('supply', 'uint32', supply),
];
const viaHub = (name, postId, params = []) =>
  call(actionHub, ActionHub, `${name}PostAction`, [action, feed, postId, params]);

async function newArtist() {
  const account = await chain.newAccount();
  const { logs } = await account.execute(
    call(feed, Feed, 'createPost', [toHex(randomBytes(32)), zeroAddress, 'lens://post']),
  );
  const { postId } = parseEventLogs({ abi: Feed.abi, logs })[0].args;
  const { contractAddress: collection } = await deploy(ArtistEditions, 'lens://token', account.address, 5n);
  const approve = (isApproved) =>
    account.execute(call(collection, ArtistEditions, 'setApprovalForAll', [action, isApproved]));
  await approve(true);
  return {
    ...account,
    postId,
    collection,
    approve,
    offer: (supply, from = collection) => account.execute(viaHub('configure', postId, terms(from, supply))),
    claim: (fan, params) => fan.execute(viaHub('execute', postId, params)),
    copiesOf: ({ address }) => chain.read(collection, ArtistEditions, 'balanceOf', [address, 1n]),
  };
}

const fans = [await chain.newAccount(), await chain.newAccount(), await chain.newAccount()];

test('publishes its metadata as it is deployed', () => {
  expect(parseEventLogs({ abi: EditionClaimAction.abi, logs: deployment.logs })).toMatchObject([
    { eventName: 'Lens_PostAction_MetadataURISet', args: { metadataURI: 'lens://about' } },
  ]);
});

test('gives one copy to each account up to the supply, and a new supply forgets nobody', async () => {
  const artist = await newArtist();
  await expect(artist.claim(fans[0])).rejects.toThrow('offers no edition');
  await artist.offer(2);
  const { logs } = await artist.claim(fans[0], [param('note', 'string', 'Thanks')]);
  expect(parseEventLogs({ abi: EditionClaimAction.abi, logs })[0].args).toMatchObject({
    account: fans[0].address,
    number: 1,
    note: 'Thanks',
  });
  await expect(artist.claim(artist)).rejects.toThrow('yours already');
  await expect(artist.claim(fans[1], [param('note', 'string', 'x'.repeat(281))])).rejects.toThrow(
    '280 bytes',
  );
  await artist.claim(fans[1]);
  await expect(artist.claim(fans[2])).rejects.toThrow('Every copy has been claimed');
  await expect(artist.offer(1)).rejects.toThrow('claimed already');
  await artist.offer(5);
  await expect(artist.claim(fans[0])).rejects.toThrow('claimed its copy already');
  await artist.claim(fans[2]);
  expect(await Promise.all([artist, ...fans].map(artist.copiesOf))).toEqual([2n, 1n, 1n, 1n]);
});

test('one artist can neither hand out another’s tokens nor touch their post, through the hub or around it', async () => {
  const [artist, rival] = [await newArtist(), await newArtist()];
  const { postId, collection } = artist;
  await artist.offer(5);
  await expect(rival.offer(1, collection)).rejects.toThrow('holds too few copies');
  await expect(rival.execute(viaHub('configure', postId, terms(rival.collection, 1)))).rejects.toThrow(
    "Only the post's author",
  );
  await expect(rival.execute(viaHub('disable', postId))).rejects.toThrow("Only the post's author");
  for (const [name, ...args] of [
    ['configure', terms(collection, 1)],
    ['execute', []],
    ['setDisabled', true, []],
  ])
    await expect(
      rival.execute(call(action, EditionClaimAction, name, [artist.address, feed, postId, ...args])),
    ).rejects.toThrow("Only Lens's action hub");

  // With a copy of their own, that copy is all they can give.
  await artist.claim(rival);
  await rival.execute(call(collection, ArtistEditions, 'setApprovalForAll', [action, true]));
  await rival.offer(1, collection);
  await rival.claim(fans[0]);
  expect(await Promise.all([artist, rival, fans[0]].map(artist.copiesOf))).toEqual([4n, 0n, 1n]);
});

test('an offer must be complete and backed, and closes with the switch, the approval or the post', async () => {
  const artist = await newArtist();
  await expect(artist.execute(viaHub('configure', artist.postId))).rejects.toThrow('Give the collection');
  await expect(artist.offer(1, feed)).rejects.toThrow('not an ERC-1155');
  await expect(artist.offer(0)).rejects.toThrow('at least one');
  await expect(artist.offer(6)).rejects.toThrow('holds too few copies');
  await artist.offer(5);

  await artist.execute(viaHub('disable', artist.postId));
  expect(
    (await chain.read(action, EditionClaimAction, 'getOffer', [feed, artist.postId]))[0].isDisabled,
  ).toBe(true);
  await expect(artist.claim(fans[0])).rejects.toThrow('ActionIsDisabled');
  await artist.execute(viaHub('enable', artist.postId));
  await artist.claim(fans[0]);
  await artist.approve(false);
  await expect(artist.claim(fans[1])).rejects.toThrow('has not approved');
  await artist.approve(true);
  await artist.execute(call(feed, Feed, 'deletePost', [artist.postId]));
  await expect(artist.claim(fans[1])).rejects.toThrow('PostNotFound');
  expect(await artist.copiesOf(artist)).toBe(4n);
});
