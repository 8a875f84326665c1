'use client';

import { Copy } from 'lucide-react';
import { type ReactNode, useId, useRef, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Playable } from '@/lib/3-domain/track/playable';
import {
  embedPath,
  METADATA_FORMATS,
  type MetadataFormat,
  metadataPath,
  shareImagePath,
} from '@/lib/4-features/formats/urls';
import { EMBED_SIZE, embedCode } from '@/lib/5-server/share/embed-code';
import { useWhileCurrent } from '../player/use-player';
import { Button } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { Dialog } from '../ui/dialog';
import { CheckField } from '../ui/field';
import { useFlash } from '../ui/use-flash';

type Theme = 'auto' | 'light' | 'dark';

const THEMES: [Theme, string][] = [
  ['auto', 'Match the visitor'],
  ['light', 'Light'],
  ['dark', 'Dark'],
];

function Code({ code }: { code: string }): ReactNode {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [flash, show] = useFlash();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(code);
      show('Code copied');
    } catch {
      box.current?.focus();
      show('Selected: copy it yourself');
    }
  }
  return (
    <div className="space-y-2">
      <label htmlFor={id} className="block text-sm font-medium">
        Embed code
      </label>
      <textarea
        id={id}
        ref={box}
        readOnly
        rows={3}
        value={code}
        onFocus={({ target }) => target.select()}
        className="input block resize-none font-mono text-xs break-all"
      />
      <Button variant="primary" icon={Copy} onClick={copy} aria-live="polite">
        {flash ?? 'Copy code'}
      </Button>
    </div>
  );
}

function OtherForms({ track }: { track: Playable }): ReactNode {
  const links = [
    ['Share image', shareImagePath(track)],
    ...Object.entries(METADATA_FORMATS).map(([format, name]) => [
      name,
      metadataPath(track, format as MetadataFormat),
    ]),
  ];
  return (
    <section className="border-t border-line pt-4">
      <h3 className="eyebrow mb-2">Image and metadata</h3>
      <ul className="flex flex-wrap gap-x-4 gap-y-2 text-sm">
        {links.map(([name, path]) => (
          <li key={name}>
            <a href={path} target="_blank" rel="noopener" className="link">
              {name}
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function EmbedDialog({ track, onClose }: { track: Playable; onClose(): void }): ReactNode {
  // Where the playhead was on opening, so that the code does not change while it is being copied.
  const [moment = 0] = useState(useWhileCurrent(track.id, ({ seconds }) => Math.floor(seconds)));
  const [theme, setTheme] = useState<Theme>('auto');
  const [fromMoment, setFromMoment] = useState(false);
  const options = { theme: theme === 'auto' ? undefined : theme, startAt: fromMoment ? moment : undefined };
  const path = embedPath(track, options);
  return (
    <Dialog
      title="Embed this track"
      description={`Paste the code into any web page.${track.preview ? ' The track is gated, so the player holds only its preview.' : ''}`}
      onClose={onClose}
    >
      <ChoiceField<Theme> label="Colours" value={theme} options={THEMES} onChange={setTheme} />
      {moment > 0 && !track.preview && (
        <CheckField label={`Start at ${formatTime(moment)}`} checked={fromMoment} onChange={setFromMoment} />
      )}
      {/* A new frame each time, since a change of `src` would add to the Back button's history. */}
      <iframe
        key={path}
        src={path}
        title="Preview of the player"
        height={EMBED_SIZE.height}
        className="w-full rounded-xl"
      />
      <Code code={embedCode(window.location.origin, track, options)} />
      <OtherForms track={track} />
    </Dialog>
  );
}
