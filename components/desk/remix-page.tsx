'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { StemmaError } from '@/lib/1-base/util/errors';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import type { Entry } from '@/lib/3-domain/track/remix-types';
import { type Track, trackPath } from '@/lib/3-domain/track/types';
import { DEFAULT_BPM } from '@/lib/4-features/desk/desk';
import type { RenderedRemix } from '@/lib/4-features/desk/finish';
import { addRender, draftStore, openDraft } from '@/lib/4-features/publish/draft-store';
import { isDraftFrozen } from '@/lib/4-features/publish/publish-draft';
import { describeTerms } from '@/lib/4-features/remix/choices';
import { fetchSources, mayRemix } from '@/lib/4-features/remix/payouts';
import { downloadSound, stemSounds, wholeSound } from '@/lib/4-features/remix/sounds';
import { findWorks } from '../discover/find-works';
import { decryptGatedFile } from '../gate/decrypt-gated-file';
import { usePublishing } from '../publish/use-publishing';
import { useActor } from '../session/session-store';
import { Link } from '../ui/link';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { RemixDesk } from './remix-desk';

/** The remix editor for one track, which hands the rendered mix to the publish form. */
export function RemixPage({ track, entry }: { track: Track; entry: Entry | null }): ReactNode {
  const network = useNetwork();
  const router = useRouter();
  const viewer = useActor()?.profile.address;
  const stems = stemSounds(track);

  async function toPublishForm({ file, parentTrackIds, bpm }: RenderedRemix): Promise<void> {
    const [sources] = await Promise.all([fetchSources(network, parentTrackIds), openDraft()]);
    const { draft } = draftStore.getState();
    if (usePublishing.getState().status || (draft && isDraftFrozen(draft, deviceKeyValue())))
      throw new StemmaError(
        'busy',
        'Another draft is part-way through publishing. Finish or discard it on the Publish page first.',
      );
    await addRender(file, {
      deskId: track.id,
      // An untouched grid says nothing of a track that gave no tempo.
      bpm: track.extras.bpm || bpm !== DEFAULT_BPM ? bpm : undefined,
      parents: sources.map(({ track: { id, title } }) => ({ id, title })),
    });
    router.push('/publish');
  }

  return (
    <>
      <p className="eyebrow">Remix desk{entry && ` · ${describeTerms(entry.terms, entry.nonCommercial)}`}</p>
      <h1 className="heading mt-1 mb-6 text-3xl">
        <Link href={trackPath(track)} className="hover:underline">
          {track.title}
        </Link>{' '}
        <span className="text-xl text-soft">by {track.artist}</span>
      </h1>
      {entry && mayRemix({ entry }, viewer) ? (
        <RemixDesk
          draftId={track.id}
          bpm={track.extras.bpm}
          initial={stems.length > 0 ? stems : [wholeSound(track)]}
          search={async (query, filters) =>
            (await findWorks(network, query, viewer, filters))
              .flatMap((work) => [wholeSound(work.track), ...stemSounds(work.track)])
              .filter(({ kind }) => !filters.kind || kind === filters.kind)
          }
          load={(sound) => downloadSound(network, sound, decryptGatedFile)}
          onRender={toPublishForm}
        />
      ) : (
        <Note>
          {entry
            ? 'Its artist does not allow remixes of this track.'
            : 'This track has no remix terms yet, so it cannot be remixed here.'}
        </Note>
      )}
    </>
  );
}
