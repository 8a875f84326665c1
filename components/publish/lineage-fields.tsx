'use client';

import { GitFork, Layers, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatBytes } from '@/lib/1-base/text/format';
import { moveItem } from '@/lib/1-base/util/move-item';
import { type DraftTrack, stemsProblem } from '@/lib/4-features/publish/draft';
import { addStems, changeStem, changeTrack } from '@/lib/4-features/publish/draft-store';
import { SourcePicker } from '../remix/source-picker';
import { Button, IconButton } from '../ui/button';
import { FileButton } from '../ui/field';
import { SortableList } from '../ui/sortable-list';

function Stems({ track }: { track: DraftTrack }): ReactNode {
  const { id, stems = [] } = track;
  const problem = stemsProblem(track);
  return (
    <fieldset className="min-w-0 space-y-2 text-sm sm:col-span-2">
      <legend className="mb-1.5 font-medium">Stems</legend>
      {stems.map((stem, index) => (
        <div key={stem.id} className="flex items-start gap-2">
          <div className="min-w-0 flex-1">
            <input
              className="input"
              aria-label={`Stem ${index + 1}`}
              aria-invalid={Boolean(problem)}
              maxLength={200}
              value={stem.name}
              onChange={({ target }) => changeStem(stem.id, { name: target.value })}
            />
            <p
              role={stem.error ? 'alert' : undefined}
              className={stem.error ? 'mt-1 text-accent' : 'mt-1 text-soft'}
            >
              {stem.error ??
                (stem.info ? `${stem.info.description} · ${formatBytes(stem.info.size)}` : 'Checking…')}
            </p>
          </div>
          <IconButton
            icon={X}
            label={`Remove stem ${index + 1}`}
            onClick={() => changeTrack(id, () => ({ stems: stems.toSpliced(index, 1) }))}
          />
        </div>
      ))}
      <FileButton label="Add stems" icon={Layers} multiple onFiles={(files) => addStems(id, files)}>
        Add stems
      </FileButton>
      <p className={problem ? 'text-accent' : 'text-soft'}>
        {problem ?? 'Export them all from the same start. Whoever can download the master gets them.'}
      </p>
    </fieldset>
  );
}

function Sources({ track: { id, parents = [] } }: { track: DraftTrack }): ReactNode {
  const [picking, setPicking] = useState(false);
  const set = (changed: typeof parents): void => changeTrack(id, () => ({ parents: changed }));
  return (
    <fieldset className="min-w-0 space-y-2 text-sm sm:col-span-2">
      <legend className="mb-1.5 font-medium">Made from</legend>
      {parents.length > 0 && (
        <SortableList
          label="Sources"
          items={parents}
          nameOf={({ title }) => title}
          onMove={(from, to) => set(moveItem(parents, from, to))}
          onRemove={(parent) => set(parents.filter((other) => other !== parent))}
          itemClassName="flex items-center gap-2 rounded-lg"
        >
          {({ title }, controls) => (
            <>
              <span className="min-w-0 flex-1 truncate text-base">{title}</span>
              {controls}
            </>
          )}
        </SortableList>
      )}
      <Button icon={GitFork} onClick={() => setPicking(true)}>
        Name a source
      </Button>
      <p className="text-soft">
        {parents.length > 0
          ? 'Your post quotes the first one on Lens.'
          : 'If this is a remix, name the tracks in it so that they get paid.'}
      </p>
      {picking && (
        <SourcePicker
          onClose={() => setPicking(false)}
          onPick={(source) => {
            if (!parents.some((parent) => parent.id === source.id))
              set([...parents, { id: source.id, title: source.title }]);
            setPicking(false);
          }}
        />
      )}
    </fieldset>
  );
}

/** A draft track's stems and sources. */
export function LineageFields({ track }: { track: DraftTrack }): ReactNode {
  return (
    <>
      <Stems track={track} />
      <Sources track={track} />
    </>
  );
}
