import { BadgeCheck } from 'lucide-react';
import { cache, type ReactNode, Suspense } from 'react';
import { formatDate } from '@/lib/1-base/text/format';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Track } from '@/lib/3-domain/track/types';
import { verifyPath } from '@/lib/4-features/provenance/path';
import {
  fetchProvenance,
  type NamedCommit,
  recorderName,
  type Verdict,
} from '@/lib/4-features/provenance/verify';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadFailed } from '../ui/load-failed';
import { Note } from '../ui/note';
import { LoadingLines, Section } from '../ui/section';
import { CommitPrompt } from './commit-prompt';

const readProvenance = pageRead(fetchProvenance);

const load = cache((track: Track) => readProvenance(track).catch(() => 'failed' as const));

const VERDICTS: Record<Verdict, (author: string) => string> = {
  verified: (author) => `${author} committed this exact recording and these details to the chain.`,
  outdated: (author) => `${author} committed this recording, but not the details shown here.`,
  uncommitted: (author) => `${author} has not committed this recording to the chain yet.`,
};

/** The Verified badge, for a track whose provenance checks out. */
export async function VerifiedMark({ track }: { track: Track }): Promise<ReactNode> {
  const provenance = await load(track);
  if (provenance === 'failed' || provenance?.verdict !== 'verified') return null;
  return (
    <a
      href="#origin"
      className="inline-flex items-center gap-1 rounded-full border border-accent px-2.5 py-1 text-xs font-semibold text-accent"
    >
      <BadgeCheck size={14} aria-hidden />
      Verified
    </a>
  );
}

function Hashes({ rows }: { rows: [name: string, value: string, href?: string][] }): ReactNode {
  return (
    <dl className="mt-2 space-y-2">
      {rows.map(([name, value, href]) => (
        <div key={name}>
          <dt className="text-soft">{name}</dt>
          <dd className="select-all break-all font-mono text-xs">
            {href ? (
              <a href={href} rel="noreferrer" className="link">
                {value}
              </a>
            ) : (
              value
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function CommitRow({ commit }: { commit: NamedCommit }): ReactNode {
  const { explorerUrl } = serverNetwork();
  return (
    <li>
      <details>
        <summary className="py-0.5 wrap-anywhere">
          {recorderName(commit)}{' '}
          <time dateTime={commit.time} className="whitespace-nowrap text-soft">
            {formatDate(commit.time)}, {commit.time.slice(11, 16)} UTC
          </time>
        </summary>
        <Hashes
          rows={[
            ['Recorder', commit.recorder],
            [
              `Transaction, in block ${commit.block}`,
              commit.transaction,
              explorerUrl && `${explorerUrl}/tx/${commit.transaction}`,
            ],
            ['Committed metadata', commit.metadataCid ?? 'None given'],
          ]}
        />
      </details>
    </li>
  );
}

async function History({ track }: { track: Track }): Promise<ReactNode> {
  const provenance = await load(track);
  if (provenance === 'failed') return <LoadFailed what="The commit history" />;
  if (!provenance)
    return <p className="text-sm text-soft">This was posted by another Lens app, which recorded no CID.</p>;
  const { claim, verdict, commits, earlier } = provenance;
  return (
    <div className="space-y-3 text-sm">
      <p className="wrap-anywhere">{VERDICTS[verdict](handleOf(track.author))}</p>
      {earlier && (
        <Note>
          {recorderName(earlier)} committed the same recording first. A commit shows who had a file and when,
          not who made it.
        </Note>
      )}
      {verdict !== 'verified' && <CommitPrompt track={track} claim={claim} />}
      {commits.length > 0 && (
        <ol aria-label="Commit history" className="space-y-1">
          {commits.map((commit) => (
            <CommitRow key={`${commit.transaction}:${commit.logIndex}`} commit={commit} />
          ))}
        </ol>
      )}
      <details>
        <summary className="py-0.5">Details: CIDs and registry</summary>
        <Hashes
          rows={[
            ['Master CID', claim.assetCid, verifyPath(claim.assetCid)],
            ['Metadata CID', claim.metadataCid],
            ['ERC-7053 registry', serverNetwork().contracts.commitRegistry],
          ]}
        />
      </details>
    </div>
  );
}

/** The track page's On chain section: its commit history. */
export function ProvenancePanel({ track }: { track: Track }): ReactNode {
  return (
    <div id="origin" className="panel">
      <Section small title="On chain">
        <Suspense fallback={<LoadingLines label="Reading the chain" />}>
          <History track={track} />
        </Suspense>
      </Section>
    </div>
  );
}
