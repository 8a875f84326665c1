'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useRef, useState } from 'react';
import { hasCode } from '@/lib/1-base/util/errors';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { handleOf } from '@/lib/2-clients/lens/profile';
import type { Gate } from '@/lib/3-domain/track/gate-format';
import { type Track, trackPath } from '@/lib/3-domain/track/types';
import {
  canChangeSale,
  collaboratorsOf,
  editTrack,
  fieldsOf,
  isEditable,
} from '@/lib/4-features/publish/edit';
import { readEditForm } from '@/lib/4-features/publish/edit-form';
import { hasProblems, type SharedFields, type TrackFields } from '@/lib/4-features/publish/fields';
import { RewrapKeysField } from '../gate/rewrap-keys-field';
import { promptSignIn, useActor, useIsViewer } from '../session/session-store';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { DeletePost } from '../track/delete-post';
import { Button, buttonClass } from '../ui/button';
import { TextField } from '../ui/field';
import { bind, type FormSection, focusFirstProblem } from '../ui/form-section';
import { Link } from '../ui/link';
import { useNetwork } from '../ui/network-context';
import { Note } from '../ui/note';
import { CoverPicker } from './cover-picker';
import { EditSaleFields } from './edit-sale-fields';
import { DetailFields, KindField, TempoAndKeyFields } from './music-fields';
import { RepairNote } from './repair-note';
import { SaleSwitch } from './sale-switch';
import { DescriptionFields, LabelFields, LicenceField, WarningField } from './shared-fields';

type Props = { track: Track; lyrics: string; licenceIsFixed: boolean };

function EditForm({ actor, track, lyrics, licenceIsFixed }: Props & { actor: Actor | null }): ReactNode {
  const router = useRouter();
  const network = useNetwork();
  const [before] = useState(() => ({ ...fieldsOf(track, lyrics), collaborators: collaboratorsOf(track) }));
  const [fields, setFields] = useState(before);
  const [cover, setCover] = useState<Blob>();
  const [rewrapped, setRewrapped] = useState<Gate>();
  const uploads = useRef({});

  const values = readEditForm(track, before, fields, network);
  const shared: FormSection<SharedFields> = {
    fields: fields.shared,
    problems: values.shared.problems,
    onChange: (edits) => setFields((now) => ({ ...now, shared: { ...now.shared, ...edits } })),
  };
  const own: FormSection<TrackFields> = {
    fields: fields.track,
    problems: values.track.problems,
    onChange: (edits) => setFields((now) => ({ ...now, track: { ...now.track, ...edits } })),
  };
  const described = Boolean(cover || rewrapped) || values.isDescribedAnew;

  const save = useWrite(async (commitLater: boolean, options) => {
    if (!actor) return promptSignIn('switch');
    const edit = {
      content: described ? { details: values.track.details, cover, rewrapped } : undefined,
      sale: values.sale,
    };
    await editTrack(actor, track, edit, {
      ...options,
      commitLater,
      uploads: uploads.current,
      origin: window.location.origin,
    });
    router.push(trackPath(track));
    router.refresh();
  });

  return (
    <form
      noValidate
      className="space-y-6"
      onSubmit={(event) => {
        event.preventDefault();
        if (hasProblems(values.shared, values.track, values.split)) focusFirstProblem(event.currentTarget);
        else save.run(false);
      }}
    >
      <fieldset disabled={save.pending} className="grid min-w-0 gap-8 md:grid-cols-[17rem_minmax(0,1fr)]">
        <CoverPicker cover={cover} fallbackUrl={track.coverUrl} onChange={setCover} />
        <div className="grid content-start gap-4 sm:grid-cols-2">
          <TextField label="Title" className="sm:col-span-2" {...bind(own, 'title')} />
          <DescriptionFields {...shared} />
          {!licenceIsFixed && <LicenceField {...shared} />}
          <KindField {...own} />
          <TempoAndKeyFields {...own} />
          <LabelFields {...shared} />
          <DetailFields {...own} withoutLyrics={track.extras.gate?.lyrics !== undefined} />
          <WarningField {...shared} />
          <div className="mt-2 space-y-4 border-t border-line pt-6 sm:col-span-2">
            {canChangeSale(track) && (
              <EditSaleFields
                track={track}
                section={shared}
                values={values}
                collaborators={fields.collaborators}
                onCollaborators={(collaborators) => setFields((now) => ({ ...now, collaborators }))}
              />
            )}
            {track.extras.gate && <RewrapKeysField track={track} onRewrapped={setRewrapped} />}
            {track.sale?.locked && (
              <p className="text-sm text-soft">
                The sale is locked, so its price and limits cannot change. Editing the details does not stop
                it.
              </p>
            )}
            <p className="text-sm text-soft">
              The audio{licenceIsFixed && ', the licence and the remix terms'} cannot be changed. New details
              are committed on chain, which your wallet confirms once.
            </p>
          </div>
        </div>
      </fieldset>
      <div className="space-y-4 md:pl-76">
        <WriteStatus
          {...save}
          actions={
            hasCode(save.error, 'no-gas') && (
              <Button onClick={() => save.run(true)}>Save now, commit later</Button>
            )
          }
        />
        <div className="flex flex-wrap gap-2">
          <Button type="submit" variant="primary" busy={save.pending} disabled={!(described || values.sale)}>
            Save changes
          </Button>
          <Link href={trackPath(track)} className={buttonClass('quiet')}>
            Cancel
          </Link>
        </div>
      </div>
    </form>
  );
}

export function EditTrack(props: Props): ReactNode {
  const { track } = props;
  const viewer = useActor();
  const actor = useIsViewer(track.author.address) ? viewer : null;
  // Once shown, the form stays: an expired sign-in must not throw away what was typed.
  const [admitted, setAdmitted] = useState(false);
  if (actor && !admitted) setAdmitted(true);
  return (
    <div className="mx-auto max-w-4xl space-y-8">
      <h1 className="heading text-4xl">Edit “{track.title}”</h1>
      {!actor && (
        <Note
          actions={
            <Button onClick={() => promptSignIn(viewer ? 'switch' : 'sign-in')}>
              {viewer ? 'Switch account' : 'Sign in'}
            </Button>
          }
        >
          Only {handleOf(track.author)} can edit this track.
        </Note>
      )}
      {actor && track.overwritten && <RepairNote actor={actor} track={track} text={track.overwritten.text} />}
      {admitted &&
        (isEditable(track) ? (
          <EditForm actor={actor} {...props} />
        ) : (
          <Note>This track was posted by another Lens app. Edit it there.</Note>
        ))}
      {actor && track.sale && (
        <div className="border-t border-line pt-6">
          <SaleSwitch actor={actor} track={track} sale={track.sale} />
        </div>
      )}
      {actor && (
        <div className="border-t border-line pt-6">
          <DeletePost
            actor={actor}
            id={track.id}
            noun="track"
            title={track.title}
            consequence={
              track.extras.gate
                ? 'Nobody can unlock it afterwards, not even those who paid. Download the recovery key from its page first, or you cannot either.'
                : 'Nobody can collect it afterwards; collectors keep their tokens.'
            }
          />
        </div>
      )}
    </div>
  );
}
