'use client';

import type { ReactNode } from 'react';
import { Paged } from '../ui/paged';
import { FeedRows } from './feed';
import { useReferences } from './use-references';

export function Quotes({ id }: { id: string }): ReactNode {
  return (
    <Paged what="Quotes" pages={useReferences(id, 'quotes')} empty="Nobody has quoted this yet.">
      {(posts) => (
        <FeedRows
          items={posts.map((post) => ({ id: post.id, post: { ...post, quoted: null }, repostedBy: [] }))}
        />
      )}
    </Paged>
  );
}
