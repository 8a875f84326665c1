import { parseEther } from 'viem';
import { expect } from 'vitest';
import { cidOf } from '../../lib/1-base/media/cid';
import { nativeAsset } from '../../lib/1-base/money/asset';
import type { Network } from '../../lib/1-base/network/types';
import { StemmaError } from '../../lib/1-base/util/errors';
import { chainReader } from '../../lib/2-clients/chain/client';
import { fetchCommits } from '../../lib/2-clients/chain/commit-registry';
import { fetchPosts } from '../../lib/2-clients/lens/posts';
import { downloadSmallFile } from '../../lib/2-clients/storage/download';
import { fetchTracksById } from '../../lib/3-domain/track/read';
import { collectTrack } from '../../lib/4-features/collect/collect';
import { countHeld } from '../../lib/4-features/collect/editions';
import { type Progress, type PublishOptions, publish } from '../../lib/4-features/publish/publish';
import { wavFile } from '../../lib/testing/audio';
import { balanceOf, newUser, planFor } from '../../lib/testing/people';
import { Feed } from '../contracts/artifacts.generated';

const MAX_TRIES = 40;

/** An artist who is about to publish at a price of 10, and a fan who will then collect the first track. */
export async function prepareSale(network: Network, { tracks = 1 } = {}) {
  const saved = new Map<string, string>();
  const store = {
    getItem: (key: string) => saved.get(key) ?? null,
    setItem: (key: string, value: string) => void saved.set(key, value),
    removeItem: (key: string) => void saved.delete(key),
  };
  const [artist, fan] = (await Promise.all([newUser(network), newUser(network)])).map((user) => ({
    ...user,
    store,
  }));
  const plan = await planFor({
    price: '10',
    files: Array.from({ length: tracks }, () => wavFile({ seconds: 1 })),
  });
  const price = { ...nativeAsset(network), amount: String(parseEther('10')) };
  const acknowledged = new Map<string, string>();
  let progress: Progress | undefined;
  let trackIds: string[] = [];

  const sale = {
    artist,
    fan,
    /** What each failed try said. */
    failures: [] as StemmaError[],

    async publish(options: PublishOptions = {}): Promise<void> {
      const onProgress = (now: Progress): void => {
        progress = now;
        for (const [name, uri] of Object.entries(now.uploads)) acknowledged.set(uri, name);
        options.onProgress?.(now);
      };
      ({ trackIds } = await publish(artist, plan, { ...options, progress, onProgress }));
    },

    collect: (options?: Parameters<typeof collectTrack>[3]) => collectTrack(fan, trackIds[0], price, options),

    /** Makes the saved attempts older, as for someone who comes back after a while. */
    comeBackAfter(seconds: number): void {
      for (const [key, text] of saved) {
        const attempt = JSON.parse(text);
        saved.set(key, JSON.stringify({ ...attempt, sentAt: attempt.sentAt - seconds * 1000 }));
      }
    },

    /** Publishes and collects, trying again after each failure, which must be a clear one. */
    async finish(beforeRetry?: () => Promise<unknown>): Promise<void> {
      for (const step of [sale.publish, sale.collect]) {
        for (;;) {
          const error = await step().catch((thrown) => thrown);
          if (!error) break;
          if (!(error instanceof StemmaError) || sale.failures.push(error) > MAX_TRIES) throw error;
          // Any other code blames the person or the transaction, and `unexpected` explains nothing.
          if (!['unreachable', 'upload-failed', 'still-pending'].includes(error.code)) throw error;
          expect(error.message).toMatch(/^[^<\n]+ again\b[^<\n]*\.$/);
          await beforeRetry?.();
          sale.comeBackAfter(130);
        }
      }
    },

    /** Checks the chain, Lens and Grove, and returns the tracks. */
    async expectExactlyOnce({ copies = 1 } = {}) {
      const author = artist.profile.address;
      const logs = await chainReader(network).getContractEvents({
        address: network.lensFeed,
        abi: Feed.abi,
        eventName: 'PostCreated',
        args: { author },
        fromBlock: 0n,
      });
      const onChain = logs.map(({ args }) => String(args.postId)).sort();
      expect(onChain).toHaveLength(tracks + (plan.release ? 1 : 0));
      expect(Object.values(progress?.posts ?? {}).sort()).toEqual(onChain);
      const { items } = await fetchPosts(network, { authors: [author] });
      expect(items.map(({ id }) => id).sort()).toEqual(onChain);

      for (const { prepared } of plan.tracks)
        expect(await fetchCommits(network, prepared.master.cid)).toHaveLength(1);
      expect(new Set(acknowledged.values()).size).toBe(acknowledged.size);
      for (const [uri, name] of acknowledged)
        expect(name).toContain(await cidOf(await downloadSmallFile(network, uri)));

      const read = () => fetchTracksById(network, trackIds);
      // A collect that is found to have happened does not wait for Lens.
      await expect.poll(async () => (await read())[0].collects, { timeout: 30_000 }).toBe(copies);
      const found = await read();
      expect({
        held: await countHeld(network, found[0].sale, fan.profile.address),
        earned: await balanceOf(network, author),
        left: await balanceOf(network, fan.walletAddress),
      }).toEqual({
        held: BigInt(copies),
        earned: parseEther('9.85') * BigInt(copies),
        left: parseEther(String(100 - 10 * copies)),
      });
      return found;
    },
  };
  return sale;
}
