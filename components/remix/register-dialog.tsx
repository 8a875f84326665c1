'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { isLicence } from '@/lib/3-domain/track/licence';
import type { Track } from '@/lib/3-domain/track/types';
import { hasProblems } from '@/lib/4-features/publish/fields';
import { registerTrack } from '@/lib/4-features/publish/register-track';
import { termsOf } from '@/lib/4-features/publish/resolve-terms';
import { DEFAULT_TERMS, readTermsFields } from '@/lib/4-features/publish/terms-fields';
import { useWrite } from '../session/use-write';
import { WriteStatus } from '../session/write-status';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { CollaboratorsField } from './collaborators-field';
import { RemixChoiceFields } from './remix-choice';

/** Registers remix terms for a track that was published without them. */
export function RegisterDialog({
  actor,
  track,
  onClose,
}: {
  actor: Actor;
  track: Track;
  onClose(): void;
}): ReactNode {
  const router = useRouter();
  const [fields, setFields] = useState(DEFAULT_TERMS);
  const licence = isLicence(track.licence) ? track.licence : '';
  const values = readTermsFields(fields, licence);
  const section = {
    fields,
    problems: values.problems,
    onChange: (edits: object) => setFields({ ...fields, ...edits }),
  };
  const hasTerms = track.extras.terms !== undefined;
  const register = useWrite(async (_, options) => {
    await registerTrack(actor, track, {
      ...options,
      chosen: hasTerms ? undefined : termsOf(actor.profile.address, licence, values.terms),
    });
    router.refresh();
    onClose();
  });
  return (
    <Dialog
      title="Register this track"
      description={
        hasTerms
          ? 'This records the terms you published it with.'
          : 'The terms follow the track’s licence. The split divides what remixes pay; the track’s own sale stays as it is.'
      }
      onClose={onClose}
    >
      {!hasTerms && <RemixChoiceFields {...section} licence={licence} />}
      {!hasTerms && <CollaboratorsField {...section} />}
      <WriteStatus {...register} />
      <Button
        variant="primary"
        className="w-full"
        disabled={hasProblems(values)}
        busy={register.pending}
        onClick={() => register.run()}
      >
        Register
      </Button>
    </Dialog>
  );
}
