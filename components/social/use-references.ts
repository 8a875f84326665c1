import type { Page } from '@/lib/1-base/util/page';
import type { ReferenceKind } from '@/lib/2-clients/lens/social-posts';
import type { Post } from '@/lib/3-domain/social/types';
import { byId, type Pages, usePages } from '../ui/use-pages';
import { loadReferences } from './load';
import { referencesKey } from './query-keys';

/** A post's comments or quotes, page by page. */
export const useReferences = (id: string, kind: ReferenceKind, first?: Page<Post> | null): Pages<Post> =>
  usePages(
    { queryKey: referencesKey(id, kind), load: (cursor) => loadReferences(id, kind, cursor), first },
    byId,
  );
