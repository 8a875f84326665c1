import type { ReactNode } from 'react';
import type { DeskSound } from '@/lib/desk/arrangement';
import { KINDS } from '@/lib/track/types';
import { SearchDialog } from '../ui/search-dialog';

const details = ({ kind, trackTitle, name, artist, bpm, gated }: DeskSound): string =>
  [KINDS[kind], trackTitle !== name && trackTitle, artist, bpm && `${bpm} BPM`, gated && 'Gated']
    .filter(Boolean)
    .join(' · ');

type Props = { search(query: string): Promise<DeskSound[]>; onPick(sound: DeskSound): void; onClose(): void };

export function SoundPicker(props: Props): ReactNode {
  return (
    <SearchDialog
      title="Add a sound"
      description="A track that can be heard in your remix becomes one of its sources."
      noun="sounds"
      describe={(sound) => ({ ...sound, details: details(sound) })}
      {...props}
    />
  );
}
