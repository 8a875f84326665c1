'use client';

import type { ReactNode } from 'react';
import { LICENCES, type Licence } from '@/lib/3-domain/track/licence';
import { WARNINGS, type Warning } from '@/lib/3-domain/track/warning';
import type { SharedFields } from '@/lib/4-features/publish/fields';
import { useActor } from '../session/session-store';
import { CheckField, SelectField, TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';

const GENRES =
  'Ambient,Blues,Classical,Country,Dance,Drum & Bass,Electronic,Experimental,Folk,Funk,Hip-Hop,House,Jazz,Latin,Lo-fi,Metal,Pop,Punk,R&B,Reggae,Rock,Soul,Soundtrack,Techno'.split(
    ',',
  );

type Section = FormSection<SharedFields>;

export function DescriptionFields(section: Section): ReactNode {
  const accountName = useActor()?.profile.name;
  return (
    <>
      <TextField
        label="Artist"
        className="sm:col-span-2"
        placeholder={accountName ?? 'Your account’s name'}
        {...bind(section, 'artist')}
      />
      <TextField label="Description" className="sm:col-span-2" rows={3} {...bind(section, 'description')} />
      <TextField label="Genre" list="genres" {...bind(section, 'genre')} />
      <datalist id="genres">
        {GENRES.map((genre) => (
          <option key={genre} value={genre} />
        ))}
      </datalist>
      <TextField label="Tags" hint="Separate with commas." {...bind(section, 'tags')} />
    </>
  );
}

export function LicenceField(section: Section): ReactNode {
  const { licence } = section.fields;
  return (
    <SelectField
      label="Licence"
      className="sm:col-span-2"
      value={licence}
      hint={LICENCES[licence].meaning}
      options={Object.entries(LICENCES).map(([value, { name }]) => [value as Licence, name])}
      onChange={(value) => section.onChange({ licence: value })}
    />
  );
}

export function WarningField({ fields, onChange }: Section): ReactNode {
  return (
    <SelectField<Warning | ''>
      label="Content warning"
      className="sm:col-span-2"
      value={fields.warning}
      hint={fields.warning && 'Listeners see the warning first, here and in other Lens apps.'}
      options={[['', 'None'], ...(Object.entries(WARNINGS) as [Warning, string][])]}
      onChange={(warning) => onChange({ warning })}
    />
  );
}

/** The content warning, and who may comment. */
export function AudienceFields(section: Section): ReactNode {
  return (
    <div className="space-y-4 border-t border-line pt-6 sm:col-span-2">
      <WarningField {...section} />
      <CheckField
        label="Only followers can comment"
        checked={section.fields.followersOnlyReplies}
        onChange={(followersOnlyReplies) => section.onChange({ followersOnlyReplies })}
      />
    </div>
  );
}

/** The record label and the release date. */
export function LabelFields(section: Section): ReactNode {
  return (
    <>
      <TextField label="Label" {...bind(section, 'label')} />
      <TextField label="Release date" hint="A year, or year-month-day." {...bind(section, 'releaseDate')} />
    </>
  );
}
