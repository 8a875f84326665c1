'use client';

import type { ReactNode } from 'react';
import type { Address } from '@/lib/1-base/network/types';
import { referredPath } from '@/lib/3-domain/social/types';
import { composeUrl } from '@/lib/5-server/farcaster/compose';
import { currentHost } from '@/lib/5-server/farcaster/find-host';
import { useActor, useIsViewer } from '../session/session-store';

type Props = {
  text: string;
  url: string;
  author: Address;
  paysReferrers: boolean;
  className: string;
  children: ReactNode;
};

/** A link to Farcaster's composer, which inside a Farcaster client opens that client's own. */
export function CastButton({ text, url, author, paysReferrers, ...props }: Props): ReactNode {
  const actor = useActor();
  const isAuthor = useIsViewer(author);
  const draft = {
    text,
    url: referredPath(url, paysReferrers && !isAuthor ? actor?.profile.address : undefined),
  };
  const href = composeUrl(draft);
  return (
    <a
      {...props}
      href={href}
      target="_blank"
      rel="noopener noreferrer"
      onClick={(event) => {
        const host = currentHost;
        if (!host) return;
        event.preventDefault();
        host.composeCast(draft).catch(() => host.openInBrowser(href));
      }}
    />
  );
}
