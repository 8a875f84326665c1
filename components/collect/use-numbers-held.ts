import { useQuery } from '@tanstack/react-query';
import type { Actor } from '@/lib/2-clients/lens/actor';
import type { Sale } from '@/lib/3-domain/track/types';
import { numbersHeldKey } from './query-keys';

/** Which copies of a post the viewer's account holds. Chain code loads only for someone signed in. */
export function useNumbersHeld(actor: Actor | null, trackId: string, sale: Sale): bigint[] {
  const { data } = useQuery({
    queryKey: numbersHeldKey(trackId, actor?.profile.address, sale.nft),
    enabled: actor !== null,
    queryFn: async () =>
      actor &&
      (await import('@/lib/4-features/collect/editions')).fetchNumbersHeld(
        actor.network,
        sale,
        actor.profile.address,
      ),
  });
  return data ?? [];
}
