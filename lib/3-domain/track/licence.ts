/** The licences on offer. Keyed by LIP-2's value, which spells CC0 with the letter O. The empty key is no licence. */
export const LICENCES = {
  '': {
    name: 'All rights reserved',
    meaning: 'Nobody may reuse it without asking, except as the remix terms allow.',
  },
  'CC BY': { name: 'CC BY', meaning: 'Anyone may reuse it, with credit.' },
  'CC BY-NC': { name: 'CC BY-NC', meaning: 'Anyone may reuse it non-commercially, with credit.' },
  'CC BY-ND': { name: 'CC BY-ND', meaning: 'Anyone may share it unchanged, with credit.' },
  CCO: { name: 'CC0', meaning: 'Public domain: anyone may do anything with it.' },
} as const;

export type Licence = keyof typeof LICENCES;

export const isLicence = (value: string): value is Licence => Object.hasOwn(LICENCES, value);

/** The API writes `CC_BY_NC` for LIP-2's `CC BY-NC`. */
export const licenceFromApi = (value: string | null): string =>
  (value ?? '').replace(/^CC_/, 'CC ').replaceAll('_', '-');

export const licenceName = (value: string): string => (isLicence(value) ? LICENCES[value].name : value);
