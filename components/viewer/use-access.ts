import type { Access } from '@/lib/3-domain/gate/access';
import { fetchAccess } from '@/lib/3-domain/gate/api';
import { useActor } from '../session/session-store';
import { invalidate, useLazyQueries } from '../ui/lazy-query';
import { accessKey } from './query-keys';

/** Which of a track's conditions the viewer meets. It has no data while signed out. */
export function useAccess(
  trackId: string,
  isGated = true,
): { data?: Access; isError: boolean; isFetching: boolean; refetch(): void } {
  const actor = useActor();
  const account = actor?.profile.address;
  const wallet = actor?.lens.getAuthenticatedUser().unwrapOr(null)?.signer;
  const queryKey = accessKey(trackId, account, wallet);
  const [state] = useLazyQueries<Access>(
    isGated && account && wallet ? [{ queryKey, queryFn: () => fetchAccess(trackId, account, wallet) }] : [],
  );
  return {
    data: state?.data,
    isError: state?.status === 'error',
    isFetching: state?.fetchStatus === 'fetching',
    refetch: () => void invalidate(queryKey),
  };
}
