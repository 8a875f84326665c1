'use client';

import { type ReactNode, use } from 'react';
import { type ThumbnailSize, thumbnailUrl } from '@/lib/1-base/network/mirrors';
import { NetworkContext } from './network-context';

export type PictureProps = { size?: ThumbnailSize; eager?: boolean };

/**
 * A lazy thumbnail.
 * Fills its square parent. `src` is the original, which is loaded only where there is no thumbnail.
 */
export function Picture({ url, size = 'small', eager }: PictureProps & { url: string }): ReactNode {
  const network = use(NetworkContext);
  return (
    <img
      // A failure changes the element's sources behind React's back.
      key={url}
      src={url}
      srcSet={network ? thumbnailUrl(network, url, size) : undefined}
      alt=""
      loading={eager ? 'eager' : 'lazy'}
      fetchPriority={eager ? 'high' : undefined}
      decoding="async"
      className="absolute inset-0 size-full object-cover"
    />
  );
}
