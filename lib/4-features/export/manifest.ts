import type { Address, Network } from '../../1-base/network/types';
import { plural } from '../../1-base/text/format';
import type { ListKind } from '../../3-domain/list/types';

export const MANIFEST_VERSION = 1;

/** What a file in an export is. */
export type Role =
  'master' | 'stem' | 'audio' | 'artwork' | 'lyrics' | 'note' | 'attachment' | 'metadata' | 'proof';

/** `checked` says that the post names a CID for the file, and these bytes have it. */
type SavedFile = { path: string; role: Role; size: number; cid: string; checked: boolean };
export type MissingFile = { path: string; role: Role; error: string };

/** One track or list in the manifest, with its saved and missing files. */
export type Entry = {
  id: string;
  title: string;
  url: string;
  publishedAt: string;
  files: SavedFile[];
  missing: MissingFile[];
};

/** `manifest.json`. Later versions only add fields. */
export type Manifest = {
  format: 'stemma-export';
  version: typeof MANIFEST_VERSION;
  exportedAt: string;
  network: Pick<Network, 'name' | 'chainId' | 'contracts'>;
  artist: { address: Address; username: string | null; name: string };
  tracks: (Entry & { artist: string; gated: boolean })[];
  lists: (Entry & { kind: ListKind; artist: string; description: string; trackIds: string[] })[];
};

/** Every file that the export could not fetch. */
export const missingFrom = ({ tracks, lists }: Manifest): MissingFile[] =>
  [...tracks, ...lists].flatMap(({ missing }) => missing);

/** The export's README, for whoever opens the zip years from now. */
export function readMe(manifest: Manifest): string {
  const missing = missingFrom(manifest);
  return [
    `${manifest.artist.name}: ${plural(manifest.tracks.length, 'track')}, exported from Stemma on ${manifest.exportedAt.slice(0, 10)}.`,
    '',
    missing.length === 0 ? 'Nothing is missing.' : `Missing from this export (${missing.length}):`,
    ...missing.map(({ path, error }) => `- ${path}: ${error}`),
    '',
    'manifest.json lists every file with its size and CID. To check a file, compare its CID with what',
    '`ipfs add --only-hash --cid-version=1 FILE` prints.',
    '',
    'Each proof.json names the transactions that committed the CIDs of the master and of metadata/lip2.json.',
    '',
    'Gated files are decrypted here. Anyone who has this zip has them.',
    '',
  ].join('\n');
}
