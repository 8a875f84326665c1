'use client';

import { useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import type { Actor } from '@/lib/lens/actor';
import { type Profile, profilePath } from '@/lib/lens/profile';
import { removePost } from '@/lib/lens/write-post';
import { sameAddress } from '@/lib/network/address';
import { setReplyHidden } from '@/lib/social/moderate';
import { ConfirmDialog } from '../ui/confirm-dialog';
import { MoreMenu } from '../ui/menu';
import { refreshPages, withWalletNotice } from './notices';
import type { ActionTarget } from './post-actions';
import { ReportDialog } from './report-dialog';
import { flip } from './switches';
import { useAccountChoices } from './use-account-choices';
import { useMarks, wishKey } from './use-viewer';

type Props = {
  actor: Actor;
  post: ActionTarget;
  inThread?: { parentAuthor: Profile; isHidden: boolean };
  isSubject?: boolean;
  isDeletable?: boolean;
};

const LISTS = ['references', 'activity', 'bookmarks', 'timeline', 'marks'];

export function PostMenu({ actor, post, inThread, isSubject, isDeletable = false }: Props): ReactNode {
  const queries = useQueryClient();
  const router = useRouter();
  const account = useAccountChoices(actor, post.author);
  const isReported = useMarks(post.id)?.reported;
  const [open, setOpen] = useState<'report' | 'delete'>();
  const close = (): void => setOpen(undefined);
  const isOwn = sameAddress(actor.profile.address, post.author.address);
  const mayHide =
    inThread !== undefined && !isOwn && sameAddress(actor.profile.address, inThread.parentAuthor.address);

  /** The post leaves its list at once, and stays out while the lists are read again. */
  function takeOut(noun: string, write: () => Promise<void>): void {
    flip(wishKey(actor, 'gone', post.id), noun, true, {
      read: async () => false,
      async write() {
        await write();
        if (!isSubject) refreshPages();
        await queries.invalidateQueries({ predicate: ({ queryKey }) => LISTS.includes(String(queryKey[0])) });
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
