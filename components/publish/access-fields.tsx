'use client';

import { Paperclip, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { v4 as uuid } from 'uuid';
import { formatBytes } from '@/lib/1-base/text/format';
import { fetchMembership } from '@/lib/3-domain/gate/membership';
import { priceLabel } from '@/lib/3-domain/track/card';
import {
  type Draft,
  hasUploadedInTheClear,
  hasUploadedLyrics,
  isRelease,
  trackFieldsOf,
  usableTracks,
} from '@/lib/4-features/publish/draft';
import { changeTrack } from '@/lib/4-features/publish/draft-store';
import { AUDIENCES, type Audience, type GateFields } from '@/lib/4-features/publish/gate-fields';
import { PreviewPicker } from '../gate/preview-picker';
import { RuleBuilder } from '../gate/rule-builder';
import { useActor } from '../session/session-store';
import { IconButton } from '../ui/button';
import { ChoiceField } from '../ui/choice-field';
import { CheckField, FileButton, TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { useQuery } from '../ui/query';
import { membershipKey } from './query-keys';

type Section = FormSection<GateFields>;

const LOCKS = {
  listen: { label: 'Who can listen', lead: 'The whole track is for people who' },
  download: { label: 'Who can download the master', lead: 'The downloads are for people who' },
};

function AudienceFields({
  name,
  fields,
  problems,
  onChange,
}: Section & { name: 'listen' | 'download' }): ReactNode {
  const follows = name === 'download' && fields.listen !== 'everyone';
  const audiences = { ...AUDIENCES, ...(follows && { everyone: 'Whoever can listen' }) };
  return (
    <div className="space-y-3">
      <ChoiceField
        label={LOCKS[name].label}
        problem={problems[name]}
        value={fields[name]}
        options={Object.entries(audiences) as [Audience, string][]}
        onChange={(audience) => onChange({ [name]: audience })}
      />
      {fields[name] === 'custom' && (
        <RuleBuilder
          rule={fields[`${name}Rule`]}
          lead={LOCKS[name].lead}
          onChange={(rule) => onChange({ [`${name}Rule`]: rule })}
        />
      )}
    </div>
  );
}

function MembershipFields(section: Section): ReactNode {
  const network = useNetwork();
  const artist = useActor()?.profile.address;
  const { data: sale } = useQuery({
    queryKey: membershipKey(artist),
    enabled: artist !== undefined,
    queryFn: async () => (artist && (await fetchMembership(network, artist))?.sale) ?? null,
  });
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField
        label={`Membership price (${network.coin})`}
        inputMode="decimal"
        placeholder={sale ? priceLabel(sale) : undefined}
        hint={
          sale
            ? 'You have a membership. A price here changes it for all your tracks.'
            : 'One membership covers all your members-only tracks. 0 is free.'
        }
        {...bind(section, 'memberPrice')}
      />
      <TextField
        label="Membership lasts (days)"
        inputMode="numeric"
        hint="Then fans pay again to renew."
        {...bind(section, 'memberDays')}
      />
    </div>
  );
}

function Attachments({ fields: { attachments }, problems, onChange }: Section): ReactNode {
  return (
    <div className="space-y-2 text-sm">
      <ul className="empty:hidden">
        {attachments.map(({ id, name, file }, index) => (
          <li key={id} className="flex items-center gap-2">
            <span className="truncate">{name}</span>
            <span className="flex-1 whitespace-nowrap text-soft">{file && formatBytes(file.size)}</span>
            <IconButton
              icon={X}
              label={`Remove ${name}`}
              data-problem={problems.attachments}
              onClick={() => onChange({ attachments: attachments.toSpliced(index, 1) })}
            />
          </li>
        ))}
      </ul>
      <FileButton
        label="Attach files"
        icon={Paperclip}
        multiple
        onFiles={(files) =>
          onChange({
            attachments: [...attachments, ...files.map((file) => ({ id: uuid(), name: file.name, file }))],
          })
        }
      >
        Attach files
      </FileButton>
      <p className={problems.attachments ? 'text-accent' : 'text-soft'}>
        {problems.attachments ??
          'A booklet, artwork, anything. They come with the master. Their names are public.'}
      </p>
    </div>
  );
}

/** Who may listen to a draft and download it. */
export function AccessFields({ draft, ...section }: Section & { draft: Draft }): ReactNode {
  const { fields, onChange } = section;
  const audiences = [fields.listen, fields.download];
  const gatesListening = fields.listen !== 'everyone';
  if (useNetwork().keyholders.length === 0 && audiences.every((audience) => audience === 'everyone'))
    return null;
  return (
    <div className="space-y-5 border-t border-line pt-6 sm:col-span-2">
      <AudienceFields name="listen" {...section} />
      <AudienceFields name="download" {...section} />
      {gatesListening &&
        fields.download !== 'everyone' &&
        (fields.download !== fields.listen || fields.download === 'custom') &&
        fields.listen !== 'followers' && (
          <Note>
            The master is the whole track. Anyone who meets the download conditions gets it, even if they do
            not meet those for listening.
          </Note>
        )}
      {audiences.includes('members') && <MembershipFields {...section} />}
      {gatesListening && (
        <div className="space-y-3">
          {usableTracks(draft).map(
            (track) =>
              track.prepared && (
                <PreviewPicker
                  key={track.id}
                  title={
                    isRelease(draft) ? `Preview of ${trackFieldsOf(draft, track).title}` : 'Public preview'
                  }
                  audio={track.prepared}
                  chosen={track.preview}
                  onChange={(preview) => changeTrack(track.id, () => ({ preview }))}
                />
              ),
          )}
          <p className="text-sm text-soft">
            Everyone else hears the preview, here and in other Lens apps. Click the waveform to move it.
          </p>
        </div>
      )}
      {audiences.some((audience) => audience !== 'everyone') && (
        <>
          <CheckField
            label="Gate the lyrics too"
            checked={fields.gatesLyrics}
            onChange={(gatesLyrics) => onChange({ gatesLyrics })}
          />
          <TextField
            label="Private note"
            rows={2}
            hint="For those who can download the master."
            {...bind(section, 'note')}
          />
          <Attachments {...section} />
          {fields.gatesLyrics && hasUploadedLyrics(draft) && (
            <Note tone="problem">
              An earlier try stored the lyrics unencrypted, and storage cannot forget them. A gate will not
              hide that copy.
            </Note>
          )}
          {hasUploadedInTheClear(draft, gatesListening) && (
            <Note tone="problem">
              An earlier try stored this audio unencrypted, and storage cannot forget it. A gate will not hide
              that copy.
            </Note>
          )}
        </>
      )}
    </div>
  );
}
