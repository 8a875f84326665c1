import { randomBytes } from 'node:crypto';
import { chains } from '@lens-chain/sdk/viem';
import { StorageClient } from '@lens-chain/storage-client';
import { PublicClient } from '@lens-protocol/client';
import {
  createAccountWithUsername,
  fetchAccount,
  fetchPost,
  follow as followAction,
  post,
  repost as repostAction,
} from '@lens-protocol/client/actions';
import { handleOperationWith, signMessageWith } from '@lens-protocol/client/viem';
import { account as accountMetadata, textOnly } from '@lens-protocol/metadata';
import { createWalletClient, http, publicActions } from 'viem';
import { generatePrivateKey, privateKeyToAccount } from 'viem/accounts';

// The unmodified Lens SDK and Grove client, pointed at a test network.

export const ORIGIN = 'http://localhost:3000';

export const dataUri = (json) => `data:application/json,${JSON.stringify(json)}`;

/** The value of an SDK result; throws its error. */
export async function ok(pending) {
  const result = await pending;
  if (result.isErr()) throw result.error;
  return result.value;
}

export function lensClient({ settings }) {
  const environment = {
    name: 'local',
    backend: settings.lensApiUrl,
    indexingTimeout: 30_000,
    pollingInterval: 20,
  };
  return PublicClient.create({ environment, origin: ORIGIN });
}

export function groveClient({ settings }) {
  return StorageClient.create({
    name: 'local',
    backend: settings.groveUrl,
    defaultChainId: 37111,
    cachingTimeout: 30_000,
    propagationTimeout: 30_000,
    statusPollingInterval: 20,
  });
}

/** A wallet with no coins. */
export function newWallet({ settings }) {
  return createWalletClient({
    account: privateKeyToAccount(generatePrivateKey()),
    chain: chains.testnet,
    transport: http(settings.rpcUrl, { retryCount: 0 }),
    pollingInterval: 20,
    cacheTime: 0,
  }).extend(publicActions);
}

export async function graphql({ settings }, query, variables = {}, headers = {}) {
  const response = await fetch(settings.lensApiUrl, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify({ query, variables }),
  });
  return response.json();
}

export function signIn(devnet, wallet, role) {
  return ok(lensClient(devnet).login({ ...role, signMessage: signMessageWith(wallet) }));
}

/** Sees a mutation through to the index. Returns what kind of answer it got, and the hash. */
export async function settle({ session, wallet }, mutation) {
  const answer = await ok(mutation);
  const hash = await ok(handleOperationWith(wallet)(answer));
  await ok(session.waitForTransaction(hash));
  return { kind: answer.__typename, hash };
}

/** A new wallet with a new account, signed in as its owner. */
export async function onboard(devnet, { wallet = newWallet(devnet), ...request } = {}) {
  const localName = `user${randomBytes(6).toString('hex')}`;
  const app = devnet.settings.lensApp;
  const session = await signIn(devnet, wallet, { onboardingUser: { app, wallet: wallet.account.address } });
  const metadataUri = dataUri(accountMetadata({ name: localName }));
  const { kind, hash } = await settle(
    { session, wallet },
    createAccountWithUsername(session, { username: { localName }, metadataUri, ...request }),
  );
  const { address, username } = await ok(fetchAccount(session, { txHash: hash }));
  return {
    wallet,
    address,
    kind,
    localName: username?.localName,
    session: await ok(session.switchAccount({ account: address })),
  };
}

/** Posts and returns the indexed post, with the kind of answer that the mutation got. */
export async function publish(user, { metadata = textOnly({ content: 'Hello' }), ...request } = {}) {
  const { kind, hash } = await settle(
    user,
    post(user.session, { contentUri: dataUri(metadata), ...request }),
  );
  return { ...(await ok(fetchPost(user.session, { txHash: hash }))), kind, hash };
}

export const read = ({ session }, { id }) => ok(fetchPost(session, { post: id }));

export const follow = (user, { address }) => settle(user, followAction(user.session, { account: address }));

export async function repost(user, { id }) {
  const { hash } = await settle(user, repostAction(user.session, { post: id }));
  return ok(fetchPost(user.session, { txHash: hash }));
}

export type TestUser = Awaited<ReturnType<typeof onboard>>;
