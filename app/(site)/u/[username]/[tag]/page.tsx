import { notFound, redirect } from 'next/navigation';
import { serverNetwork } from '@/lib/5-server/runtime/network';
import { isLinkTag, pathOfTagged } from '@/lib/5-server/share/tagged';
import { loadProfile } from '../load';

/** The link in a post's text, which was written before the post had an id. */
export default async function TaggedPage({
  params,
}: {
  params: Promise<{ username: string; tag: string }>;
}): Promise<never> {
  const { username, tag } = await params;
  if (!isLinkTag(tag)) notFound();
  redirect(await pathOfTagged(serverNetwork(), await loadProfile(username), tag));
}
