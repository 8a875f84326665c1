'use client';

import { FileText, Plus, X } from 'lucide-react';
import { type ReactNode, useId, useMemo, useState } from 'react';
import { readLyricsFile } from '@/lib/1-base/media/text-file';
import type { Credit, PreparedAudio } from '@/lib/1-base/media/types';
import { keyName, parseKey } from '@/lib/1-base/music/key';
import { listLanguages } from '@/lib/1-base/text/language';
import { KINDS, type Kind } from '@/lib/3-domain/track/types';
import { MAX_CREDITS, type TrackFields } from '@/lib/4-features/publish/fields';
import { Button, IconButton } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { CheckField, FileButton, SelectField, TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';
import { useMutation } from '../ui/query';

const ROLES = [
  'Vocals',
  'Producer',
  'Composer',
  'Lyricist',
  'Guitar',
  'Bass',
  'Drums',
  'Keys',
  'Mixing',
  'Mastering',
  'Artwork',
];

type Section = FormSection<TrackFields>;

/** A guess is never published unless the musician takes it. */
function Suggestion({ value, onUse }: { value: string; onUse(): void }): ReactNode {
  return (
    <>
      Suggested from the audio:{' '}
      <button type="button" className="link font-semibold text-ink" onClick={onUse}>
        Use {value}
      </button>
    </>
  );
}

function CreditsField({ fields: { credits }, problems, onChange }: Section): ReactNode {
  const roles = useId();
  const change = (at: number, edit: Partial<Credit>): void =>
    onChange({ credits: credits.map((credit, index) => (index === at ? { ...credit, ...edit } : credit)) });
  return (
    <fieldset className="min-w-0 space-y-2 sm:col-span-2">
      <legend className="mb-1.5 text-sm font-medium">Credits</legend>
      {credits.map(({ name, role }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: rows are fully controlled and have no identity but their place.
        <div key={index} className="flex items-center gap-2">
          <input
            className="input"
            aria-label={`Name ${index + 1}`}
            aria-invalid={Boolean(problems.credits)}
            placeholder="Name"
            value={name}
            onChange={({ target }) => change(index, { name: target.value })}
          />
          <input
            className="input"
            aria-label={`Role ${index + 1}`}
            placeholder="Role"
            list={roles}
            value={role}
            onChange={({ target }) => change(index, { role: target.value })}
          />
          <IconButton
            icon={X}
            label={`Remove credit ${index + 1}`}
            onClick={() => onChange({ credits: credits.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <datalist id={roles}>
        {ROLES.map((role) => (
          <option key={role} value={role} />
        ))}
      </datalist>
      {problems.credits && <p className="text-sm text-accent">{problems.credits}</p>}
      <Button
        icon={Plus}
        disabled={credits.length >= MAX_CREDITS}
        onClick={() => onChange({ credits: [...credits, { name: '', role: '' }] })}
      >
        Add a credit
      </Button>
    </fieldset>
  );
}

function LyricsField(section: Section): ReactNode {
  const read = useMutation({
    mutationFn: readLyricsFile,
    onSuccess: (lyrics) => section.onChange({ lyrics }),
  });
  return (
    <div className="space-y-2 sm:col-span-2">
      <TextField
        label="Lyrics"
        rows={4}
        hint="Timed lyrics (.lrc) follow the music on the track’s page."
        {...bind(section, 'lyrics')}
      />
      <FileButton
        label="Load a .txt or .lrc file"
        icon={FileText}
        accept=".txt,.lrc,text/plain"
        onFiles={([file]) => file && read.mutate(file)}
      >
        Load a .txt or .lrc file
      </FileButton>
      {read.error && (
        <p role="alert" className="text-sm text-accent">
          {read.error.message}
        </p>
      )}
    </div>
  );
}

export function TempoAndKeyFields({
  suggested,
  ...section
}: Section & { suggested?: PreparedAudio['suggested'] }): ReactNode {
  const { fields, onChange } = section;
  const key = parseKey(fields.key);
  const guess = { bpm: suggested?.bpm?.toString(), key: suggested?.key && keyName(suggested.key) };
  return (
    <>
      <TextField
        label="Tempo"
        placeholder="BPM"
        hint={
          !fields.bpm &&
          guess.bpm && <Suggestion value={`${guess.bpm} BPM`} onUse={() => onChange({ bpm: guess.bpm })} />
        }
        {...bind(section, 'bpm')}
      />
      <TextField
        label="Key"
        placeholder="F#m, Gb minor, 11A…"
        hint={
          key.ok
            ? `${keyName(key.value)} (${key.value})`
            : !fields.key &&
              guess.key && <Suggestion value={guess.key} onUse={() => onChange({ key: guess.key })} />
        }
        {...bind(section, 'key')}
      />
    </>
  );
}

/** A track's optional details, such as its ISRC and lyrics. */
export function DetailFields({
  withoutLyrics,
  ...section
}: Section & { withoutLyrics?: boolean }): ReactNode {
  const { fields, onChange } = section;
  const languages = useMemo(listLanguages, []);
  return (
    <>
      <TextField label="ISRC" placeholder="GB-ABC-26-00001" {...bind(section, 'isrc')} />
      <SelectField
        label="Language"
        options={[['', 'Not given'], ...languages]}
        {...bind(section, 'language')}
      />
      <CheckField
        label="Explicit"
        checked={fields.explicit}
        onChange={(explicit) => onChange({ explicit })}
      />
      <CheckField
        label="Instrumental"
        checked={fields.instrumental}
        onChange={(instrumental) => onChange({ instrumental })}
      />
      <CreditsField {...section} />
      {!withoutLyrics && <LyricsField {...section} />}
    </>
  );
}

export function KindField({ fields, onChange }: Section): ReactNode {
  return (
    <div className="sm:col-span-2">
      <ChoiceField
        label="Kind"
        value={fields.kind}
        options={Object.entries(KINDS) as [Kind, string][]}
        onChange={(kind) => onChange({ kind })}
      />
    </div>
  );
}

/** A collapsible group of fields. */
export function Disclosure({
  summary,
  startsOpen,
  children,
}: {
  summary: string;
  startsOpen?: boolean;
  children: ReactNode;
}): ReactNode {
  const [open] = useState(startsOpen);
  return (
    <details open={open} className="min-w-0 sm:col-span-2">
      <summary className="py-1 text-sm font-semibold">{summary}</summary>
      <div className="mt-4 grid gap-4 sm:grid-cols-2">{children}</div>
    </details>
  );
}
