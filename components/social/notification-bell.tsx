'use client';

import { Bell } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { fetchNotifications } from '@/lib/3-domain/social/notifications';
import { readSeen } from '@/lib/3-domain/social/seen';
import { Link } from '../ui/link';
import { useQuery } from '../ui/query';
import { unreadKey } from '../viewer/query-keys';
import { useBellClicks } from './bell-clicks';

const POLL_MS = 30_000;

export function NotificationBell({ actor }: { actor: Actor }): ReactNode {
  const { data: unread } = useQuery({
    queryKey: unreadKey(actor.profile.address),
    refetchInterval: POLL_MS,
    async queryFn() {
      const { items, next } = await fetchNotifications(actor);
      const seen = readSeen(actor.store, actor.profile.address);
      const count = new Set(items.map(({ id }) => id).filter((id) => !seen.has(id))).size;
      return count > 0 ? `${count}${next && count === items.length ? '+' : ''}` : '';
    },
  });
  return (
    <Link
      href="/notifications"
      onClick={() => useBellClicks.setState((count) => count + 1, true)}
      aria-label={unread ? `Notifications, ${unread} unread` : 'Notifications'}
      className="relative grid size-9 shrink-0 place-items-center rounded-full hover:bg-well"
    >
      <Bell size={18} aria-hidden />
      {unread && (
        <span className="absolute top-0 left-4.5 min-w-4 rounded-full bg-accent px-1 text-center text-[0.65rem]/4 font-bold text-on-accent">
          {unread}
        </span>
      )}
    </Link>
  );
}
