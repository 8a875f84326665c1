import { type ReactNode, Suspense } from 'react';
import { sleep } from '@/lib/1-base/util/sleep';

const WAIT_MS = 600;

/** Streams `content` in only if it is slow. What is streamed paints later, and its pictures load later. */
export async function StreamIfSlow({
  content,
  fallback,
}: {
  content: Promise<Awaited<ReactNode>>;
  fallback: ReactNode;
}): Promise<ReactNode> {
  const isReady = await Promise.race([content.then(() => true), sleep(WAIT_MS)]);
  return isReady ? content : <Suspense fallback={fallback}>{content}</Suspense>;
}
