import type { Network } from '../../1-base/network/types';
import type { SessionClient } from '../lens/client';
import { uploadBlob as uploadToGrove } from './grove';

export { jsonBlob } from './grove';

/** Beside the network and not in it, because a network is plain data that is sent to workers. */
const signIns = new WeakMap<Network, SessionClient>();

/** The network for a session to hold: what is uploaded through it counts as this user's. */
export function uploadingAs(network: Network, lens: SessionClient): Network {
  if (network.storage !== 'ipfs') return network;
  const own = { ...network };
  signIns.set(own, lens);
  return own;
}

/** Stores a file on the network's back end and returns its URI. IPFS needs a session's `network`. */
export async function uploadBlob(network: Network, blob: Blob, cid?: string): Promise<string> {
  if (network.storage !== 'ipfs') return uploadToGrove(network, blob);
  const { uploadToIpfs } = await import('./ipfs');
  return uploadToIpfs(network, signIns.get(network), blob, cid);
}
