import { bases } from 'multiformats/basics';
import { CID } from 'multiformats/cid';
import type { Parsed } from '../../1-base/util/errors';

/** A CID to look up, with every spelling under which it may have been committed. */
export type CidQuery = {
  /** Version 1 in base 32, the one spelling that Stemma commits. */
  cid: string;
  /** The chain matches text, not content, so each spelling that another tool may have used is asked for. */
  spellings: string[];
  /** Written as a CIDv0, whose recipe gives the same bytes another DAG than Stemma's does. */
  version0: boolean;
  /** A path followed the CID, which then names a folder rather than the file. */
  hasPath: boolean;
};

export const MAX_QUERY_LENGTH = 2000;

const DAG_PB = 0x70;
const SHA_256 = 0x12;
const COMMON_BASES = [bases.base32upper, bases.base36, bases.base58btc, bases.base16];

function decode(text: string): CID | undefined {
  try {
    return CID.parse(text, Object.values(bases).find(({ prefix }) => text.startsWith(prefix))?.decoder);
  } catch {
    return undefined;
  }
}

/** Where a CID may stand: alone, after `ipfs://` or `/ipfs/`, or as a gateway's subdomain. */
const PLACES = [
  /^(.+)()$/,
  /^ipfs:\/\/(?:ipfs\/)?([^/?#]+)([^?#]*)/i,
  /^(?:https?:\/\/)?([^./]+)\.ipfs\.[^/?#]+([^?#]*)/i,
  /(?:^|\/)ipfs\/([^/?#]+)([^?#]*)/i,
  /^([^/?#]+)([^?#]*)/,
];

function whyNot(text: string): string {
  if (!text) return 'Paste a CID, or choose a file.';
  if (/(^|[/.])ipns[:/.]/i.test(text))
    return 'This is an IPNS name, which can point at different files over time. Paste the CID that it points at.';
  if (/^lens:\/\//i.test(text))
    return 'This is a Grove address, which says where a file is and not what it holds. Choose the file itself.';
  if (/^qm\w{44}$/i.test(text) && !text.startsWith('Qm'))
    return 'Capitals matter in a CID that starts with Qm, and these were changed. Copy it again.';
  return 'This is not a CID, or part of it is missing. A CID starts like bafy…, bafk… or Qm…; ipfs:// and gateway links work too.';
}

/** Finds the CID in pasted text, such as a gateway link. */
export function parseCid(input: string): Parsed<CidQuery> {
  // Copying from a message or a PDF brings quotes, line breaks and invisible characters along.
  const text = input.slice(0, MAX_QUERY_LENGTH).replace(/[\s\p{Cf}"'`“”‘’<>]/gu, '');
  for (const place of PLACES) {
    const [, written = '', path = ''] = place.exec(text) ?? [];
    const found = decode(written) ?? (/^[bfk]/i.test(written) ? decode(written.toLowerCase()) : undefined);
    if (!found) continue;
    const cid = found.toV1().toString();
    const hasV0 = found.code === DAG_PB && found.multihash.code === SHA_256 && found.multihash.size === 32;
    const others = COMMON_BASES.map((base) => found.toV1().toString(base));
    const spellings = [...new Set([cid, ...others, ...(hasV0 ? [found.toV0().toString()] : []), written])];
    return { ok: true, value: { cid, spellings, version0: found.version === 0, hasPath: path.length > 1 } };
  }
  return { ok: false, message: whyNot(text) };
}
