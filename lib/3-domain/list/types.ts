import type { Profile } from '../../2-clients/lens/profile';
import type { Warning } from '../track/warning';

export const LIST_KINDS = { album: 'Album', ep: 'EP', playlist: 'Playlist' } as const;
export type ListKind = keyof typeof LIST_KINDS;

export const MAX_LIST_TRACKS = 200;

/** What a list's author decides. */
export type ListContent = {
  metadataId: string;
  kind: ListKind;
  title: string;
  artist: string;
  description: string;
  trackIds: string[];
  /** As the metadata names it. */
  coverUri: string | null;
  /** An album's, from its tracks: they share its artwork. */
  warning?: Warning | null;
};

/** An album, EP or playlist: a Lens post that names tracks in order. */
export type TrackList = ListContent & {
  id: string;
  author: Profile;
  publishedAt: string;
  coverUrl: string | null;
};

export const listPath = ({ id, kind }: Pick<TrackList, 'id' | 'kind'>): string =>
  `/${kind === 'playlist' ? 'playlist' : 'album'}/${id}`;
