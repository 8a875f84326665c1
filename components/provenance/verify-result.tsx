import type { ReactNode } from 'react';
import { formatDate, plural } from '@/lib/1-base/text/format';
import { handleOf } from '@/lib/2-clients/lens/profile';
import { trackPath } from '@/lib/3-domain/track/types';
import { fetchHistory } from '@/lib/4-features/provenance/history';
import type { CidQuery } from '@/lib/4-features/provenance/parse-cid';
import { fetchRecorders, type Recorder } from '@/lib/4-features/provenance/recorders';
import { browseTracks } from '@/lib/5-server/catalogue/read/browse';
import { logAndSkip } from '@/lib/5-server/http/log';
import { ifCatalogue } from '@/lib/5-server/runtime/catalogue';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { Cover } from '../ui/artwork';
import { Link } from '../ui/link';
import { LoadFailed } from '../ui/load-failed';
import { Note } from '../ui/note';
import { Empty, Section } from '../ui/section';
import { CommitList } from './commit-list';

function Tracks({ recorders }: { recorders: Recorder[] }): ReactNode {
  const tracks = recorders.flatMap((recorder) => recorder.tracks);
  const cut = recorders.filter((recorder) => recorder.cut).map(({ profile }) => handleOf(profile));
  return (
    <div className="space-y-3">
      {tracks.length === 0 && (
        <Empty>None of these recorders has a track with this file as its master.</Empty>
      )}
      {tracks.map((track) => (
        <Link key={track.id} href={trackPath(track)} className="group flex items-center gap-4">
          <div className="w-16 shrink-0">
            <Cover url={track.warning ? null : track.coverUrl} className="rounded-lg" />
          </div>
          <div className="min-w-0">
            <p className="truncate font-semibold group-hover:underline">{track.title}</p>
            <p className="text-sm text-soft wrap-anywhere">
              Posted by {handleOf(track.author)} on {formatDate(track.publishedAt)}
            </p>
          </div>
        </Link>
      ))}
      {cut.length > 0 && <Note>Only the newer tracks of {cut.join(', ')} were searched.</Note>}
    </div>
  );
}

type Props = { query: string; parsed: CidQuery; page: number };

/** Who committed a CID, and when. */
export async function VerifyResult({ query, parsed, page }: Props): Promise<ReactNode> {
  const network = serverNetwork();
  const history = await fetchHistory(network, parsed.spellings, page).catch(logAndSkip('verify'));
  if (!history) return <LoadFailed what="The commit history" />;
  if (history.total === 0) {
    return (
      <Empty>
        Nobody has committed this file on this network. Any change to a file, even to its tags, gives it
        another CID, so check the original master and not a stream or a converted copy.
      </Empty>
    );
  }
  // The commits come from the chain alone, so they still show when Lens is down.
  const addresses = history.commits.map(({ recorder }) => recorder);
  const listing = await ifCatalogue((db) => browseTracks(db, { cid: parsed.cid }));
  const known = listing?.items.map(({ track }) => track);
  const recorders = await fetchRecorders(network, addresses, parsed.cid, known).catch(logAndSkip('verify'));
  return (
    <>
      <Section title={history.pages > 1 ? 'Tracks by the recorders on this page' : 'Tracks'}>
        {recorders ? <Tracks recorders={recorders} /> : <LoadFailed what="The recorders’ names and tracks" />}
      </Section>
      <Section title={plural(history.total, 'commit')}>
        <CommitList
          history={history}
          profiles={recorders?.map(({ profile }) => profile) ?? []}
          query={query}
        />
      </Section>
    </>
  );
}
