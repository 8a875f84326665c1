import * as lens from '@lens-protocol/client/actions';
import { newWallet, ok, settle, signIn } from './lens';

/**
 * Creates a username namespace through the Lens SDK, as a new builder, and returns its address.
 *
 * `network` is a running local network's answer to `/api/network`, or a test network's `settings`. `rules`
 * are Lens's rule inputs, such as `{ usernameLengthRule: { minLength: 3 } }`, and all are required.
 */
export async function createNamespace(
  network,
  { namespace = 'stemma', rules = [], anyOf = [], reserved = [] } = {},
) {
  const devnet = { settings: network };
  const wallet = newWallet(devnet);
  const session = await signIn(devnet, wallet, { builder: { address: wallet.account.address } });
  const { hash } = await settle(
    { session, wallet },
    lens.createUsernameNamespace(session, {
      namespace,
      symbol: namespace.toUpperCase(),
      rules: { required: rules, anyOf },
    }),
  );
  const { address } = await ok(lens.fetchNamespace(session, { txHash: hash }));
  if (reserved.length > 0) {
    await settle(
      { session, wallet },
      lens.updateReservedUsernames(session, { namespace: address, toReserve: reserved }),
    );
  }
  return address;
}
