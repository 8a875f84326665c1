import type { Coins } from '../../1-base/money/asset';
import type { SaleTerms } from '../../2-clients/lens/collect-action';
import type { Track } from '../../3-domain/track/types';
import { splitWith } from '../remix/payouts';
import type { EditFields } from './edit';
import { readSharedFields, readTrackFields, type SharedValues, type TrackValues } from './fields';
import { FREE_SALE, type SaleFields } from './sale-fields';
import { type Collaborator, DEFAULT_TERMS, readTermsFields, type TermsValues } from './terms-fields';

export type EditForm = EditFields & { collaborators: Collaborator[] };

export type EditValues = {
  shared: SharedValues;
  track: TrackValues;
  split: TermsValues;
  isDescribedAnew: boolean;
  /** Only if it was changed. */
  sale?: SaleTerms;
};

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

const saleIn = ({ shared, collaborators }: EditForm): unknown => [
  (Object.keys(FREE_SALE) as (keyof SaleFields)[]).map((name) => shared[name]),
  collaborators.map(({ address, share }) => [address, share]),
];

const descriptionIn = ({ shared, track }: EditForm): unknown => [{ ...shared, ...FREE_SALE }, track];

/**
 * Parses the edit form.
 * The description and the sale are separate transactions, so each is checked and sent only if it changed.
 */
export function readEditForm(track: Track, before: EditForm, form: EditForm, coins: Coins): EditValues {
  const isSaleChanged = differ(saleIn(before), saleIn(form));
  const read = readSharedFields(form.shared, coins, false, { sold: track.collects });
  // An untouched sale may have ended, which must not stop the title from being fixed.
  const { problems } = isSaleChanged
    ? read
    : readSharedFields({ ...form.shared, ...FREE_SALE }, coins, false);
  const split = readTermsFields({ ...DEFAULT_TERMS, collaborators: form.collaborators }, '');
  const payouts = splitWith(track.author.address, split.terms.collaborators ?? []);
  return {
    shared: { ...read, problems },
    track: readTrackFields(form.track, read.details),
    split,
    isDescribedAnew: differ(descriptionIn(before), descriptionIn(form)),
    sale: isSaleChanged ? { ...read.sale, payouts } : undefined,
  };
}
