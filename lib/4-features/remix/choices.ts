import type { Parsed } from '../../1-base/util/errors';
import type { Licence } from '../../3-domain/track/licence';
import { type RegistryLicence, type Terms, WHOLE_BPS } from '../../3-domain/track/remix-types';

/** Terms in plain words, each with the Lens licences that can go with it, the usual one first. */
export const REMIX_CHOICES = {
  none: { name: 'No remixes', licences: ['', 'CC BY-ND'] },
  free: { name: 'Free to remix', licences: ['CC BY', 'CCO'] },
  share: { name: 'Remix for a share of sales', licences: ['', 'CC BY'] },
  'non-commercial': { name: 'Non-commercial only', licences: ['CC BY-NC'] },
} as const satisfies Record<string, { name: string; licences: Licence[] }>;

export type RemixChoice = keyof typeof REMIX_CHOICES;

/** Whether a remix choice is compatible with a licence. */
export const goesWith = (choice: RemixChoice, licence: Licence): boolean =>
  (REMIX_CHOICES[choice].licences as readonly Licence[]).includes(licence);

/** `wanted` if the licence allows it; otherwise what the licence itself means. */
export const choiceUnder = (licence: Licence, wanted: RemixChoice = 'none'): RemixChoice =>
  [wanted, ...(Object.keys(REMIX_CHOICES) as RemixChoice[])].find((choice) => goesWith(choice, licence)) ??
  'none';

const ON_CHAIN: Record<string, RegistryLicence> = {
  CCO: 'cc0',
  'CC BY': 'cc-by',
  'CC BY-NC': 'cc-by-nc',
  'CC BY-ND': 'cc-by-nd',
};

/** The media registry's name for a LIP-2 licence. */
export const registryLicence = (licence = ''): RegistryLicence =>
  (Object.hasOwn(ON_CHAIN, licence) && ON_CHAIN[licence]) || 'all-rights-reserved';

export const formatShare = (bps: number): string => `${bps / 100}%`;

export function describeTerms({ remixable, remixShareBps }: Terms, nonCommercial: boolean): string {
  if (!remixable) return REMIX_CHOICES.none.name;
  if (nonCommercial) return 'Non-commercial remixes only';
  return remixShareBps > 0 ? `Remix for ${formatShare(remixShareBps)} of sales` : REMIX_CHOICES.free.name;
}

/** `10`, `12,5` or `7.25 %` as basis points, from 1 to `max`. */
export function parseShare(typed: string, max = WHOLE_BPS): Parsed<number> {
  const [, whole, fraction = ''] =
    /^(\d{0,3})(?:[.,](\d{0,2}))?\s*%?$/.exec(typed.normalize('NFKC').trim()) ?? [];
  const value = Number(whole) * 100 + Number(fraction.padEnd(2, '0'));
  return value >= 1 && value <= max
    ? { ok: true, value }
    : { ok: false, message: `Type a share from 0.01% to ${formatShare(max)}, with at most two decimals.` };
}
