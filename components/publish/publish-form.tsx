'use client';

import { Plus, RefreshCw } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { deviceKeyValue } from '@/lib/1-base/util/key-value';
import {
  coverOf,
  type Draft,
  type DraftTrack,
  gateFieldsOf,
  isRelease,
  readDraft,
  sharedFieldsOf,
  trackFieldsOf,
  usableTracks,
} from '@/lib/4-features/publish/draft';
import {
  addFiles,
  changeDraft,
  editGate,
  editShared,
  editTrackFields,
  moveTrack,
  removeTrack,
  replaceFile,
} from '@/lib/4-features/publish/draft-store';
import type { Problems } from '@/lib/4-features/publish/field-reader';
import type { SharedFields, TrackFields } from '@/lib/4-features/publish/fields';
import { isDraftFrozen } from '@/lib/4-features/publish/publish-draft';
import { FileButton, SelectField, TextField } from '../ui/field';
import { bind, type FormSection, focusFirstProblem } from '../ui/form-section';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { SortableList } from '../ui/sortable-list';
import { AccessFields } from './access-fields';
import { CoverPicker } from './cover-picker';
import { DraftFile } from './draft-file';
import { LineageFields } from './lineage-fields';
import { MoneyFields } from './money-fields';
import { DetailFields, Disclosure, KindField, TempoAndKeyFields } from './music-fields';
import { PublishFooter } from './publish-footer';
import { AudienceFields, DescriptionFields, LabelFields } from './shared-fields';
import { startPublishing, usePublishing } from './use-publishing';

function ReleaseTrackFields({
  section,
  track,
}: {
  section: FormSection<TrackFields>;
  track: DraftTrack;
}): ReactNode {
  return (
    <div className="grid gap-3">
      <TextField label="Title" className="sm:col-span-2" {...bind(section, 'title')} />
      <Disclosure summary="Tempo, key, credits, lyrics and more">
        <TextField
          label="Track artist"
          className="sm:col-span-2"
          hint="Only if it differs from the release’s."
          {...bind(section, 'trackArtist')}
        />
        <TempoAndKeyFields {...section} suggested={track.prepared?.suggested} />
        <DetailFields {...section} />
      </Disclosure>
      <Disclosure summary="Stems, sources and kind" startsOpen={Boolean(track.parents?.length)}>
        <KindField {...section} />
        <LineageFields track={track} />
      </Disclosure>
    </div>
  );
}

export function PublishForm({ draft }: { draft: Draft }): ReactNode {
  const network = useNetwork();
  const publishing = usePublishing(({ status }) => status !== undefined);
  const [submitted, setSubmitted] = useState(false);
  const values = readDraft(draft, network);
  const usable = usableTracks(draft);
  const release = isRelease(draft);
  const single = release ? undefined : usable[0];
  const alone = draft.tracks.length === 1;
  const isFrozen = isDraftFrozen(draft, deviceKeyValue());

  // An empty field is not a mistake until the musician tries to publish.
  const shown = <Fields extends object>(fields: Fields, problems: Problems<Fields> = {}): Problems<Fields> =>
    Object.fromEntries(
      Object.entries(problems).filter(([name]) => submitted || fields[name as keyof Fields] !== ''),
    ) as Problems<Fields>;
  const sharedFields = sharedFieldsOf(draft);
  const shared: FormSection<SharedFields> = {
    fields: sharedFields,
    problems: shown(sharedFields, values.shared.problems),
    onChange: editShared,
  };
  function sectionOf(track: DraftTrack): FormSection<TrackFields> {
    const fields = trackFieldsOf(draft, track);
    return {
      fields,
      problems: shown(fields, values.tracks.get(track.id)?.problems),
      onChange: (edits) => editTrackFields(track.id, edits),
    };
  }
  const singleSection = single && sectionOf(single);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    setSubmitted(true);
    // Titles are still on their way while tags are being read; publishing waits for them and checks again.
    const reading = usable.some(({ tags }) => !tags);
    if (values.valid || reading)
      void startPublishing(isFrozen && usePublishing.getState().commitLater === true);
    else focusFirstProblem(event.currentTarget);
  }

  return (
    <form
      noValidate
      onSubmit={submit}
      // Publishing cannot be taken back, so Enter in a field must not do it.
      onKeyDown={(event) =>
        event.key === 'Enter' &&
        event.target instanceof HTMLInputElement &&
        event.target.type !== 'file' &&
        event.preventDefault()
      }
      className="space-y-8"
    >
      <fieldset disabled={publishing || isFrozen} className="min-w-0 space-y-8">
        <div className="space-y-3">
          {release && usable.some(({ deskId }) => deskId) && (
            <Note>
              Your remix shares this draft with other tracks, so they go out as one release with one price and
              gate. Remove the others to publish it alone.
            </Note>
          )}
          <SortableList
            label="Files"
            items={draft.tracks}
            nameOf={({ fileName }) => fileName}
            onMove={moveTrack}
            onRemove={({ id }) => removeTrack(id)}
            className="space-y-3"
            itemClassName="panel"
          >
            {(track, controls) => (
              <DraftFile
                track={track}
                number={release && !track.error ? usable.indexOf(track) + 1 : undefined}
                publishingBegun={draft.publishing !== undefined}
                controls={
                  <span className="flex items-center gap-1">
                    {(alone || track.error) && (
                      <FileButton
                        label={alone ? 'Audio file' : `Replace ${track.fileName}`}
                        multiple
                        icon={RefreshCw}
                        onFiles={(files) => replaceFile(track.id, files)}
                      >
                        Replace
                      </FileButton>
                    )}
                    {controls}
                  </span>
                }
              >
                {release && <ReleaseTrackFields section={sectionOf(track)} track={track} />}
              </DraftFile>
            )}
          </SortableList>
          <FileButton label={alone ? 'Add tracks' : 'Audio file'} multiple icon={Plus} onFiles={addFiles}>
            {alone ? 'Add tracks to make an album' : 'Add tracks'}
          </FileButton>
        </div>
        {usable.length > 0 && (
          <div className="grid gap-8 md:grid-cols-[17rem_minmax(0,1fr)]">
            <CoverPicker
              cover={coverOf(draft)}
              onChange={(chosenCover) => changeDraft(() => ({ chosenCover }))}
            />
            <div className="grid content-start gap-4 sm:grid-cols-2">
              {singleSection ? (
                <TextField label="Title" className="sm:col-span-2" {...bind(singleSection, 'title')} />
              ) : (
                <>
                  <TextField label="Release name" {...bind(shared, 'releaseTitle')} />
                  <SelectField
                    label="Type"
                    value={sharedFields.kind}
                    options={[
                      ['album', 'Album'],
                      ['ep', 'EP'],
                    ]}
                    onChange={(kind) => editShared({ kind })}
                  />
                </>
              )}
              <DescriptionFields {...shared} />
              {singleSection ? (
                <>
                  <TempoAndKeyFields {...singleSection} suggested={single.prepared?.suggested} />
                  <Disclosure summary="Credits, lyrics, label and more">
                    <LabelFields {...shared} />
                    <DetailFields {...singleSection} />
                  </Disclosure>
                  <KindField {...singleSection} />
                  <LineageFields track={single} />
                </>
              ) : (
                <LabelFields {...shared} />
              )}
              <MoneyFields draft={draft} values={values} shared={shared} />
              <AccessFields
                draft={draft}
                fields={gateFieldsOf(draft)}
                problems={values.gate.problems}
                onChange={editGate}
              />
              <AudienceFields {...shared} />
            </div>
          </div>
        )}
      </fieldset>
      <div className={usable.length > 0 ? 'md:pl-76' : undefined}>
        <PublishFooter
          isFrozen={isFrozen}
          begun={draft.publishing !== undefined}
          empty={usable.length === 0}
          gate={values.gate.plan}
        />
      </div>
    </form>
  );
}
