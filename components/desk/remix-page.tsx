'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { addFiles } from '@/lib/publish/draft-store';
import { type Track, trackPath } from '@/lib/track/types';
import { useNetwork } from '../shell/providers';
import { Link } from '../ui/link';
import { RemixDesk } from './remix-desk';
import { loadSound, searchSounds, toSound } from './track-sounds';

export function RemixPage({ track }: { track: Track }): ReactNode {
  const network = useNetwork();
  const router = useRouter();
  return (
    <>
      <p className="eyebrow">Remix desk</p>
      <h1 className="heading mt-1 mb-6 text-3xl">
        <Link href={trackPath(track)} className="hover:underline">
          {track.title}
        </Link>{' '}
        <span className="text-xl text-soft">by {track.artist}</span>
      </h1>
      <RemixDesk
        draftId={track.id}
        bpm={track.extras.bpm}
        initial={[toSound(track)]}
        search={(query) => searchSounds(network, query)}
        load={(sound) => loadSound(network, sound)}
        onRender={async ({ file }) => {
          await addFiles([file]);
          router.push('/publish');
        }}
      />
    </>
  );
}
