import type { Address } from '../../1-base/network/types';
import { shortAddress } from '../../1-base/text/format';

export type Profile = {
  address: Address;
  username: string | null;
  name: string;
  pictureUrl: string | null;
};

export const PROFILE_LIMITS = { name: 100, bio: 1000 } as const;

export const profilePath = ({ username, address }: Profile): string =>
  `/u/${encodeURIComponent(username ?? address)}`;

/** `@username`, or a short address for an account without one. */
export const handleOf = ({ username, address }: Profile): string =>
  username ? `@${username}` : shortAddress(address);
