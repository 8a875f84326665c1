import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Access } from '@/lib/3-domain/gate/access';
import { fetchAccess } from '@/lib/3-domain/gate/api';
import { useActor } from '../session/session-store';
import { accessKey } from './query-keys';

/** Which of a track's conditions the viewer meets. It has no data while signed out. */
export function useAccess(trackId: string, isGated = true): UseQueryResult<Access> {
  const actor = useActor();
  const account = actor?.profile.address;
  const wallet = actor?.lens.getAuthenticatedUser().unwrapOr(null)?.signer;
  return useQuery({
    queryKey: accessKey(trackId, account, wallet),
    enabled: isGated && Boolean(account && wallet),
    queryFn: () => (account && wallet ? fetchAccess(trackId, account, wallet) : {}),
  });
}
