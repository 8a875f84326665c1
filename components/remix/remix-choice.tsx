'use client';

import type { ReactNode } from 'react';
import type { Licence } from '@/lib/3-domain/track/licence';
import type { TermsFields } from '@/lib/4-features/publish/terms-fields';
import { choiceUnder, goesWith, REMIX_CHOICES, type RemixChoice } from '@/lib/4-features/remix/choices';
import { ChoiceField } from '../ui/choice-field';
import { TextField } from '../ui/field';
import { bind, type FormSection } from '../ui/form-section';

const MEANINGS: Record<RemixChoice, string> = {
  none: 'Only you can remix it.',
  free: 'Anyone may remix it and sell the result, owing you nothing.',
  share:
    'Anyone may remix it here, and each sale of a remix pays you at once. You also get that share of whatever it asks of its own remixes.',
  'non-commercial': 'Anyone may remix it, but no remix may have a price.',
};

/**
 * Chooses whether and on what terms a track may be remixed.
 * Without `onLicence` the licence is fixed, and only the terms that go with it are offered.
 */
export function RemixChoiceFields({
  licence,
  onLicence,
  ...section
}: FormSection<TermsFields> & { licence: Licence; onLicence?(licence: Licence): void }): ReactNode {
  const choice = choiceUnder(licence, section.fields.remix);
  const choices = (Object.keys(REMIX_CHOICES) as RemixChoice[]).filter(
    (each) => onLicence || goesWith(each, licence),
  );
  return (
    <>
      <ChoiceField
        label="Remixes"
        hint={`${MEANINGS[choice]} These terms cannot be changed later.`}
        value={choice}
        options={choices.map((each) => [each, REMIX_CHOICES[each].name])}
        onChange={(remix) => {
          section.onChange({ remix });
          onLicence?.(REMIX_CHOICES[remix].licences[0]);
        }}
      />
      {choice === 'share' && (
        <TextField
          label="Your share of a remix’s sales (%)"
          inputMode="decimal"
          {...bind(section, 'remixShare')}
        />
      )}
    </>
  );
}
