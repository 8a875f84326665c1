import { Clock, Layers, type LucideIcon, Share2, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { editionsLeft, type Sale } from '@/lib/3-domain/track/types';
import { formatShare } from '@/lib/4-features/remix/choices';
import { TimeLeft } from './time-left';

function Fact({ icon: Icon, children }: { icon: LucideIcon; children: ReactNode }): ReactNode {
  return (
    <li className="flex gap-2">
      <Icon size={16} aria-hidden className="mt-0.5 shrink-0 text-soft" />
      {children}
    </li>
  );
}

/** The terms of a sale that is still open. */
export function SaleFacts({ sale, collects }: { sale: Sale; collects: number }): ReactNode {
  const { limit, endsAt, followersOnly, referralBps } = sale;
  if (!(limit || endsAt || followersOnly || referralBps)) return null;
  return (
    <ul aria-label="Terms of the sale" className="basis-full space-y-1.5 text-sm">
      {limit && (
        <Fact icon={Layers}>
          {editionsLeft(sale, collects)} of {limit} left
        </Fact>
      )}
      {endsAt && (
        <Fact icon={Clock}>
          <TimeLeft endsAt={endsAt} msLeft={Date.parse(endsAt) - Date.now()} />
        </Fact>
      )}
      {followersOnly && <Fact icon={Users}>For followers only</Fact>}
      {referralBps > 0 && (
        <Fact icon={Share2}>
          Repost or share it, and earn {formatShare(referralBps)} of each sale that you bring
        </Fact>
      )}
    </ul>
  );
}
