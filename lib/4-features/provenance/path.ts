/** The verify page's path for a CID. `cid` may be in any spelling. */
export const verifyPath = (cid: string, page = 1): string =>
  `/verify?cid=${encodeURIComponent(cid)}${page > 1 ? `&page=${page}` : ''}`;
