'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { sameAddress } from '@/lib/1-base/network/address';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { setReplyHidden } from '@/lib/2-clients/lens/moderation';
import { type Profile, profilePath } from '@/lib/2-clients/lens/profile';
import { removePost } from '@/lib/2-clients/lens/write-post';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { invalidate } from '../ui/lazy-query';
import { MoreMenu } from '../ui/menu';
import { refreshPages, withWalletNotice } from '../viewer/notices';
import { postStateKey, timelineKey } from '../viewer/query-keys';
import { toggleOptimistically } from '../viewer/toggles';
import { toggleKey, usePostState } from '../viewer/use-viewer';
import type { ActionTarget } from './post-actions';
import { activityKey, bookmarksKey, referencesKey } from './query-keys';
import { ReportDialog } from './report-dialog';
import { useAccountChoices } from './use-account-choices';

type Props = {
  actor: Actor;
  post: ActionTarget;
  inThread?: { parentAuthor: Profile; isHidden: boolean };
  isSubject?: boolean;
  isDeletable?: boolean;
};

const LISTS = [referencesKey, activityKey, bookmarksKey, timelineKey, postStateKey].map(({ all }) => all);

export function PostMenu({ actor, post, inThread, isSubject, isDeletable = false }: Props): ReactNode {
  const router = useRouter();
  const account = useAccountChoices(actor, post.author);
  const isReported = usePostState(post.id)?.reported;
  const [open, setOpen] = useState<'report' | 'delete'>();
  const close = (): void => setOpen(undefined);
  const isOwn = sameAddress(actor.profile.address, post.author.address);
  const mayHide =
    inThread !== undefined && !isOwn && sameAddress(actor.profile.address, inThread.parentAuthor.address);

  /** The post leaves its list at once, and stays out while the lists are read again. */
  function takeOut(noun: string, write: () => Promise<void>): void {
    toggleOptimistically(toggleKey(actor, 'gone', post.id), noun, true, {
      read: async () => false,
      async write() {
        await write();
        if (!isSubject) refreshPages();
        await invalidate(...LISTS);
      },
    });
  }

  return (
    <>
      <MoreMenu
        label="More"
        choices={
          isOwn
            ? [isDeletable && ['Delete', () => setOpen('delete')]]
            : [
                mayHide && [
                  inThread.isHidden ? 'Unhide this reply' : 'Hide this reply',
                  () => takeOut('change', () => setReplyHidden(actor, post.id, !inThread.isHidden)),
                ],
                ...account.choices,
                !isReported && ['Report', () => setOpen('report')],
              ]
        }
      />
      {account.dialog}
      {open === 'report' && <ReportDialog actor={actor} target={{ post: post.id }} onClose={close} />}
      {open === 'delete' && (
        <ConfirmDialog
          title="Delete this post?"
          description="It disappears from Stemma and other Lens apps. The chain and storage keep their record of it."
          action="Delete"
          onClose={close}
          onConfirm={() =>
            takeOut('deletion', async () => {
              await withWalletNotice((options) => removePost(actor, post.id, options));
              if (isSubject) router.replace(profilePath(actor.profile));
            })
          }
        />
      )}
    </>
  );
}
