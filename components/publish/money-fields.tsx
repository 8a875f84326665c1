'use client';

import type { ReactNode } from 'react';
import {
  type Draft,
  type DraftValues,
  isRelease,
  termsFieldsOf,
  trackFieldsOf,
  usableTracks,
} from '@/lib/4-features/publish/draft';
import { editTerms } from '@/lib/4-features/publish/draft-store';
import { hasMembers } from '@/lib/4-features/publish/encrypt';
import { hasProblems, type SharedFields } from '@/lib/4-features/publish/fields';
import { mustLock } from '@/lib/4-features/publish/resolve-terms';
import { CollaboratorsField } from '../remix/collaborators-field';
import { PayoutPreview } from '../remix/payout-preview';
import { RemixChoiceFields } from '../remix/remix-choice';
import type { FormSection } from '../ui/form-section';
import { Note } from '../ui/note';
import { LockField, PriceFields, SaleOptionFields } from './sale-fields';
import { LicenceField } from './shared-fields';

/** The price, who shares it, and the terms for remixes. */
export function MoneyFields({
  draft,
  values,
  shared,
}: {
  draft: Draft;
  values: DraftValues;
  shared: FormSection<SharedFields>;
}): ReactNode {
  const terms = { fields: termsFieldsOf(draft), problems: values.terms.problems, onChange: editTerms };
  const { licence } = shared.fields;
  const { sale } = values.shared;
  const tracks = usableTracks(draft);
  const remixes = tracks.filter(({ parents }) => parents?.length);
  const hasSplit = terms.fields.collaborators.length > 0;
  const tables = [
    ...(hasSplit && remixes.length < tracks.length
      ? [{ key: '', caption: 'Who gets what', parents: [] }]
      : []),
    ...remixes.map((track) => ({
      key: track.id,
      caption: isRelease(draft) ? `Who gets what from ${trackFieldsOf(draft, track).title}` : 'Who gets what',
      parents: track.parents?.map(({ id }) => id) ?? [],
    })),
  ];
  const isLocked = mustLock(remixes, sale.price);
  return (
    <>
      <div className="mt-2 space-y-4 border-t border-line pt-6 sm:col-span-2">
        <PriceFields {...shared} sale={sale} perTrack={isRelease(draft)} isShared={tables.length > 0} />
        <SaleOptionFields {...shared} sale={sale} perTrack={isRelease(draft)} hasRemix={remixes.length > 0} />
        {(!isLocked || remixes.length < tracks.length) && <LockField {...shared} />}
        <CollaboratorsField {...terms} />
        {!hasProblems(values.terms) &&
          tables.map(({ key, ...table }) => (
            <PayoutPreview key={key} {...table} licence={licence} terms={values.terms.terms} sale={sale} />
          ))}
        {tables.length > 0 && hasMembers(values.gate.plan) && (
          <Note>
            Membership fees go to you alone. Collaborators and sources share only this track’s own price.
          </Note>
        )}
        {isLocked && (
          <Note>
            A remix’s sale is locked, so that its sources can rely on it. The price cannot change, but you can
            pause or end the sale.
          </Note>
        )}
      </div>
      <div className="space-y-4 border-t border-line pt-6 sm:col-span-2">
        <RemixChoiceFields
          {...terms}
          licence={licence}
          onLicence={(changed) => shared.onChange({ licence: changed })}
        />
        <LicenceField {...shared} />
        {remixes.length > 0 && values.terms.terms.remixable && !values.terms.terms.remixShareBps && (
          <Note>
            If you ask for no share, remixes of this pay its sources nothing either. Your licence covers only
            your own part of it.
          </Note>
        )}
      </div>
    </>
  );
}
