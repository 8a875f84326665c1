import { cidOf } from '../../1-base/media/cid';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { shortAddress } from '../../1-base/text/format';
import { type Claim, type Commit, fetchCommits } from '../../2-clients/chain/commit-registry';
import { fetchProfiles } from '../../2-clients/lens/accounts';
import { handleOf, type Profile } from '../../2-clients/lens/profile';
import { downloadSmallFile } from '../../2-clients/storage/download';
import type { Track } from '../../3-domain/track/types';

/**
 * Whether a track's commit matches it.
 * - `verified`: the author committed this master together with exactly this metadata.
 * - `outdated`: the author committed the master, with other metadata.
 * - `uncommitted`: the author has not committed the master.
 */
export type Verdict = 'verified' | 'outdated' | 'uncommitted';

/** A commit, with its recorder's profile if that is a Lens account. */
export type NamedCommit = Commit & { profile?: Profile };

export const recorderName = ({ profile, recorder }: NamedCommit): string =>
  profile ? handleOf(profile) : shortAddress(recorder);

/** What the commit registry says about a track's master. */
export type Provenance = {
  claim: Claim;
  verdict: Verdict;
  commits: NamedCommit[];
  /** Set when somebody else committed this master before the author did. */
  earlier?: NamedCommit;
};

function judge(author: Address, metadataCid: string, commits: Commit[]): Verdict {
  const own = commits.filter(({ recorder }) => sameAddress(recorder, author));
  if (own.some((commit) => commit.metadataCid === metadataCid)) return 'verified';
  return own.length > 0 ? 'outdated' : 'uncommitted';
}

/** A CID's commits, each with its recorder's profile. */
export async function fetchNamedCommits(network: Network, assetCid: string): Promise<NamedCommit[]> {
  const commits = await fetchCommits(network, assetCid);
  const profileOf = await fetchProfiles(
    network,
    commits.map(({ recorder }) => recorder),
  );
  return commits.map((commit) => ({ ...commit, profile: profileOf(commit.recorder) }));
}

/**
 * Checks a track against the commit registry.
 * Null for a track that names no master. The metadata's CID is worked out here from its stored bytes.
 */
export async function fetchProvenance(network: Network, track: Track): Promise<Provenance | null> {
  const assetCid = track.extras.master?.cid;
  if (!assetCid) return null;
  const [commits, metadataCid] = await Promise.all([
    fetchNamedCommits(network, assetCid),
    downloadSmallFile(network, track.contentUri).then(cidOf),
  ]);
  const [first] = commits;
  return {
    claim: { assetCid, metadataCid, metadataUri: track.contentUri },
    verdict: judge(track.author.address, metadataCid, commits),
    commits,
    earlier: first && !sameAddress(first.recorder, track.author.address) ? first : undefined,
  };
}
