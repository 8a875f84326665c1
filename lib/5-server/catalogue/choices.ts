export const MAX_PER_PAGE = 50;

/** The orders in which tracks can be listed, with their labels. */
export const SORTS = {
  new: 'New',
  trending: 'Trending',
  collected: 'Most collected',
  remixed: 'Most remixed',
  relevance: 'Best match',
} as const;
export type Sort = keyof typeof SORTS;

/** The filters on remix terms, with their labels. */
export const REMIX_FILTERS = {
  allowed: 'Remixes allowed',
  free: 'Free to remix',
  share: 'For a share of sales',
  'non-commercial': 'Non-commercial only',
  none: 'No remixes',
} as const;

/** The parameters of `/api/tracks`, as they are in a URL. */
export type Browsing = Record<string, string | undefined>;

/** Adds a query string to a path, leaving out empty values. */
export function withParameters(path: string, parameters: Browsing): string {
  const given = Object.entries(parameters).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
