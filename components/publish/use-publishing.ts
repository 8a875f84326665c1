import { create } from 'zustand';
import type { Status } from '@/lib/4-features/publish/publish';
import { publishDraft } from '@/lib/4-features/publish/publish-draft';
import { requireActor } from '../session/session-store';

type Publishing = { status?: Status; error?: unknown; commitLater?: boolean; publishedPath?: string };

/**
 * The progress of publishing.
 * Outside any component, so publishing carries on while the musician looks at other pages.
 */
export const usePublishing = create<Publishing>(() => ({}));

let running = false;

/** Publishes the draft, after sign-in. Does nothing while one is being published. */
export async function startPublishing(commitLater: boolean): Promise<void> {
  if (running) return;
  running = true;
  try {
    const actor = await requireActor();
    if (!actor) return;
    const onStatus = (status: Status): void => usePublishing.setState({ status, commitLater }, true);
    const { path } = await publishDraft(actor, { commitLater, onStatus, origin: window.location.origin });
    usePublishing.setState({ publishedPath: path }, true);
  } catch (error) {
    usePublishing.setState({ error, commitLater }, true);
  } finally {
    running = false;
  }
}

export const resetPublishing = (): void => usePublishing.setState({}, true);
