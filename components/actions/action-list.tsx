import type { ReactNode } from 'react';
import { fetchAttachedActions } from '@/lib/4-features/actions/read';
import { pageRead } from '@/lib/5-server/runtime/page-read';
import { LoadFailed } from '../ui/load-failed';
import { RunActionButton } from './action-buttons';

const readAttachedActions = pageRead(fetchAttachedActions);

/** A post's enabled custom actions, each with its button. */
export async function ActionList({ post }: { post: string }): Promise<ReactNode> {
  const actions = await readAttachedActions(post).catch(() => null);
  if (!actions) return <LoadFailed what="The custom actions" />;
  return (
    <ul className="space-y-2">
      {actions
        .filter(({ isOn }) => isOn)
        .map((action) => (
          <li key={action.address}>
            {'params' in action.forms.execute ? (
              <RunActionButton post={post} action={action} />
            ) : (
              <p className="text-sm text-soft wrap-anywhere">
                <span className="font-semibold">{action.name}.</span> {action.forms.execute.unusable}
              </p>
            )}
          </li>
        ))}
    </ul>
  );
}
