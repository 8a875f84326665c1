import { cache, type ReactNode, Suspense } from 'react';
import type { Profile } from '@/lib/2-clients/lens/profile';
import { type Counts, fetchCounts } from '@/lib/2-clients/lens/social-posts';
import type { Playable } from '@/lib/3-domain/track/playable';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadingLines, Section } from '../ui/section';
import { Comments } from './comments';
import { AuthorsReplyRule, LazyMoments, QuoteList } from './discussion-extras';
import { loadReferences } from './load';
import { PostActions } from './post-actions';

const readCounts = pageRead(fetchCounts);

const NONE: Counts = { likes: 0, comments: 0, reposts: 0, quotes: 0 };

const firstComments = cache((id: string) => loadReferences(id, 'comments'));
const countsOf = cache(async (id: string) => (await readCounts(id).catch(() => null)) ?? NONE);

type Subject = { id: string; author: Profile };

async function CountedActions({ id, author }: Subject): Promise<ReactNode> {
  return <PostActions isSubject post={{ id, author, path: '', counts: await countsOf(id) }} />;
}

/** Like, repost and the rest, for the track or list that a page is about. */
export function SubjectActions(subject: Subject): ReactNode {
  return (
    <Suspense fallback={<div className="h-9" />}>
      <CountedActions {...subject} />
    </Suspense>
  );
}

/** `Moments`, with the first comments loaded on the server. */
export async function TrackMoments({ track }: { track: Playable }): Promise<ReactNode> {
  return <LazyMoments track={track} first={await firstComments(track.id)} />;
}

/** `host` wrote the post at the top of the thread, where this one is a comment. */
type Props = Subject & { host?: Profile; track?: Playable };

async function Thread({ id, author, host, track }: Props): Promise<ReactNode> {
  const [first, { quotes }] = await Promise.all([firstComments(id), countsOf(id)]);
  return (
    <div className="space-y-6">
      {!host && <AuthorsReplyRule id={id} author={author.address} />}
      <Comments key={id} {...{ id, author, track, first }} host={host ?? author} />
      <QuoteList id={id} count={quotes} />
    </div>
  );
}

/** A page's Comments section. */
export function Discussion(props: Props): ReactNode {
  return (
    <div id="comments" className="max-w-3xl">
      <Section small title="Comments">
        <Suspense fallback={<LoadingLines label="Loading comments" />}>
          <Thread {...props} />
        </Suspense>
      </Section>
    </div>
  );
}
