'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { formatTime } from '@/lib/1-base/text/format';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { nameOf, verbOf } from '@/lib/3-domain/social/describe';
import type { Notification } from '@/lib/3-domain/social/notifications';
import { markSeen, readSeen } from '@/lib/3-domain/social/seen';
import { signInAgain } from '../session/session-store';
import { SignedInOnly } from '../session/signed-in-only';
import { Avatar } from '../ui/artwork';
import { invalidate } from '../ui/lazy-query';
import { Link } from '../ui/link';
import { Paged } from '../ui/paged';
import { TimeAgo } from '../ui/time-ago';
import { byId, usePages } from '../ui/use-pages';
import { ContentWarningCover } from '../viewer/content-warning';
import { unreadKey } from '../viewer/query-keys';
import { useBellClicks } from './bell-clicks';
import { Byline } from './byline';
import { notificationsKey } from './query-keys';

function Row({ notification, isNew }: { notification: Notification; isNew: boolean }): ReactNode {
  const { by, at, about, said } = notification;
  return (
    <li className="flex gap-3 py-4">
      <Avatar profile={by} />
      <div className="min-w-0 flex-1 space-y-1">
        <p className="wrap-anywhere *:whitespace-normal">
          <Byline profile={by} /> {verbOf(notification)}{' '}
          {about && (
            <Link href={about.path} className="link">
              <bdi>{nameOf(about)}</bdi>
            </Link>
          )}
          {typeof said?.moment === 'number' && ` at ${formatTime(said.moment)}`}
        </p>
        {said && (
          <ContentWarningCover id={said.id} warning={said.warning} author={by.address}>
            <Link
              href={said.path}
              dir="auto"
              className="line-clamp-3 text-soft wrap-anywhere hover:underline"
            >
              {said.card || !said.text ? nameOf(said) : said.text}
            </Link>
          </ContentWarningCover>
        )}
      </div>
      <div className="flex shrink-0 flex-col items-end text-sm text-soft">
        <TimeAgo of={at} />
        {isNew && <span className="font-semibold text-accent">New</span>}
      </div>
    </li>
  );
}

function List({ actor, visit }: { actor: Actor; visit: number }): ReactNode {
  const { store, profile } = actor;
  const [seenBefore] = useState(() => readSeen(store, profile.address));
  const pages = usePages(
    {
      queryKey: notificationsKey(profile.address, visit),
      load: async (cursor) =>
        (await import('@/lib/3-domain/social/notifications')).fetchNotifications(actor, cursor),
    },
    byId,
  );
  const { items } = pages;
  useEffect(() => {
    if (!items) return;
    markSeen(store, profile.address, items.map(byId));
    void invalidate(unreadKey.all);
  }, [items, store, profile.address]);
  return (
    <Paged
      onSignIn={signInAgain}
      endless
      what="Notifications"
      pages={pages}
      empty="Nothing yet. Follows, likes, comments, reposts, collects, tips and remixes show here."
    >
      {(all) => (
        <ul aria-label="Notifications" className="divide-y divide-line">
          {all.map((notification) => (
            <Row key={notification.id} notification={notification} isNew={!seenBefore.has(notification.id)} />
          ))}
        </ul>
      )}
    </Paged>
  );
}

export function NotificationList(): ReactNode {
  const visit = useBellClicks();
  return (
    <SignedInOnly to="see your notifications">
      {(actor) => <List key={visit} actor={actor} visit={visit} />}
    </SignedInOnly>
  );
}
