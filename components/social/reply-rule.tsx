'use client';

import type { ReactNode } from 'react';
import type { Actor } from '@/lib/2-clients/lens/actor';
import { fetchReplyRules, limitReplies } from '@/lib/2-clients/lens/reply-rule';
import { CheckField } from '../ui/field';
import { queryClient, useQuery } from '../ui/query';
import { withWalletNotice } from '../viewer/notices';
import { toggleOptimistically } from '../viewer/toggles';
import { toggleKey, usePendingToggle } from '../viewer/use-viewer';
import { replyRuleKey } from './query-keys';

/** Lets a post's author limit its comments to followers. */
export function ReplyRule({ actor, id }: { actor: Actor; id: string }): ReactNode {
  const queries = queryClient();
  const query = {
    queryKey: replyRuleKey(id),
    queryFn: async () => (await fetchReplyRules(actor.network, id)).length > 0,
  };
  const { data } = useQuery(query);
  const limited = usePendingToggle('reply-rule', id) ?? data;
  if (limited === undefined) return null;
  return (
    <CheckField
      isSwitch
      label="Only followers can comment"
      checked={limited}
      onChange={(wanted) =>
        toggleOptimistically(toggleKey(actor, 'reply-rule', id), 'limit on comments', wanted, {
          read: () => queries.ensureQueryData(query),
          async write(on) {
            await withWalletNotice((options) => limitReplies(actor, id, on, options));
            queries.setQueryData(query.queryKey, on);
          },
        })
      }
    />
  );
}
