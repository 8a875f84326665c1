import type { Network } from '../../1-base/network/types';
import type { Track } from '../../3-domain/track/types';
import { fetchProvenance } from '../provenance/verify';
import { fetchEntryOf } from '../remix/works';

/** What anyone with a node of the chain needs to check a track's commits and terms, without Stemma. */
export async function fetchProof(network: Network, track: Track): Promise<object> {
  const [provenance, entry] = await Promise.all([
    fetchProvenance(network, track),
    fetchEntryOf(network, track),
  ]);
  return {
    version: 1,
    standard: 'ERC-7053',
    chainId: network.chainId,
    ...network.contracts,
    post: track.id,
    author: track.author.address,
    ...provenance?.claim,
    verdict: provenance?.verdict,
    commits: provenance?.commits.map(({ profile: _, ...commit }) => commit),
    registration: entry && { id: entry.id, parents: entry.parents, terms: entry.terms, payouts: entry.table },
  };
}
