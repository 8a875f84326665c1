import type { Metadata } from 'next';
import { notFound, redirect } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { Discussion } from '@/components/social/discussion';
import { PostCard } from '@/components/social/post-card';
import { fetchSocialPost } from '@/lib/3-domain/social/read';
import { serverNetwork } from '@/lib/5-server/runtime/network';

type Props = { params: Promise<{ id: string }> };

const loadPost = cache(async (id: string) => (await fetchSocialPost(serverNetwork(), id)) ?? notFound());

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { author, text, warning } = await loadPost((await params).id);
  return { title: `A post by ${author.name}`, description: (!warning && text.slice(0, 200)) || undefined };
}

export default async function PostPage({ params }: Props): Promise<ReactNode> {
  const { parent, host, ...post } = await loadPost((await params).id);
  if (post.card || post.list) redirect(post.path);
  return (
    <div className="mx-auto max-w-3xl space-y-8">
      <h1 className="sr-only">A post by {post.author.name}</h1>
      {parent && (
        <section aria-label="In reply to">
          <PostCard post={parent} />
        </section>
      )}
      <div className="panel">
        <PostCard post={post} isSubject />
      </div>
      <Discussion id={post.id} author={post.author} host={host} />
    </div>
  );
}
