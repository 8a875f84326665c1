import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Sale } from '@/lib/3-domain/track/types';
import { useLazyData } from '../ui/lazy-query';
import { numbersHeldKey } from './query-keys';

/** Which copies of a post the viewer's account holds. Chain code loads only for someone signed in. */
export function useNumbersHeld(actor: Actor | null, trackId: string, sale: Sale): bigint[] {
  const data = useLazyData(
    actor && {
      queryKey: numbersHeldKey(trackId, actor.profile.address, sale.nft),
      queryFn: async () =>
        (await import('@/lib/4-features/collect/editions')).fetchNumbersHeld(
          actor.network,
          sale,
          actor.profile.address,
        ),
    },
  );
  return data ?? [];
}
