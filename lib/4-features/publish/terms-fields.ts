import type { Payout } from '../../1-base/money/split';
import type { Address } from '../../1-base/network/types';
import type { Licence } from '../../3-domain/track/licence';
import { WHOLE_BPS } from '../../3-domain/track/remix-types';
import { choiceUnder, formatShare, parseShare, type RemixChoice } from '../remix/choices';
import { fieldReader, type Problems } from './field-reader';
import type { PlannedTerms } from './plan';

export type Collaborator = { address: Address; handle: string; share: string };

/** The remix terms and the split, as typed. The licence can overrule `remix`. */
export type TermsFields = {
  remix: RemixChoice;
  remixShare: string;
  collaborators: Collaborator[];
};

export const DEFAULT_TERMS: TermsFields = { remix: 'none', remixShare: '10', collaborators: [] };

export type TermsValues = { terms: PlannedTerms; problems: Problems<TermsFields> };

/** Parses the remix terms and the split into values and problems. */
export function readTermsFields(fields: TermsFields, licence: Licence): TermsValues {
  const [read, problems] = fieldReader<TermsFields>();
  const choice = choiceUnder(licence, fields.remix);
  const collaborators = fields.collaborators.flatMap(({ address, handle, share }): Payout[] => {
    const bps = parseShare(share);
    if (!bps.ok) problems.collaborators = `${handle}: ${bps.message}`;
    return bps.ok ? [{ address, bps: bps.value }] : [];
  });
  const given = collaborators.reduce((sum, { bps }) => sum + bps, 0);
  if (given > WHOLE_BPS)
    problems.collaborators = `The shares add up to ${formatShare(given)}. Keep them within 100%.`;
  const remixShareBps =
    choice === 'share' ? read('remixShare', parseShare(fields.remixShare, WHOLE_BPS - 1)) : 0;
  return { terms: { remixable: choice !== 'none', remixShareBps, collaborators }, problems };
}
