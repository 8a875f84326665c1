import { useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import type { DeskSound } from '@/lib/desk/arrangement';
import { toStemmaError } from '@/lib/errors';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { TextField } from '../ui/field';
import { Note } from '../ui/note';
import { Empty, LoadingLines } from '../ui/section';

const TYPING_PAUSE_MS = 250;
const KINDS = { song: 'Song', stem: 'Stem', 'one-shot': 'One-shot' };

const details = ({ kind, trackTitle, name, artist, bpm, gated }: DeskSound): string =>
  [KINDS[kind], trackTitle !== name && trackTitle, artist, bpm && `${bpm} BPM`, gated && 'Gated']
    .filter(Boolean)
    .join(' · ');

type Props = { search(query: string): Promise<DeskSound[]>; onPick(sound: DeskSound): void; onClose(): void };

export function SoundPicker({ search, onPick, onClose }: Props): ReactNode {
  const [text, setText] = useState('');
  const [query, setQuery] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setQuery(text.trim()), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { data, error, isPending, refetch } = useQuery({
    queryKey: ['desk-sounds', useId(), query],
    queryFn: () => search(query),
  });

  return (
    <Dialog
      title="Add a sound"
      description="A track that can be heard in your remix becomes one of its sources."
      onClose={onClose}
    >
      <TextField label="Search sounds" type="search" value={text} onChange={setText} />
      <div className="h-72 overflow-y-auto">
        {isPending && <LoadingLines label="Searching" />}
        {error && (
          <Note tone="problem" actions={<Button onClick={() => refetch()}>Try again</Button>}>
            {toStemmaError(error).message}
          </Note>
        )}
        {data?.length === 0 && (
          <Empty>{query ? `Nothing matches “${query}”.` : 'There are no sounds to add yet.'}</Empty>
        )}
        <ul aria-label="Sounds">
          {data?.map((sound) => (
            <li key={sound.id}>
              <button
                type="button"
                onClick={() => onPick(sound)}
                className="flex w-full items-center gap-3 rounded-lg p-2 text-left -outline-offset-2 hover:bg-well"
              >
                <span className="min-w-0 flex-1">
                  <span className="block truncate font-semibold">{sound.name}</span>
                  <span className="block text-sm text-soft wrap-anywhere">{details(sound)}</span>
                </span>
                <Plus size={18} aria-hidden className="shrink-0" />
              </button>
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
