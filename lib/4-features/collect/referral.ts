import type { Address } from '../../1-base/network/types';
import { type KeyValue, readJson } from '../../1-base/util/key-value';

const KEY = 'stemma.referrals';
const MAX_VISITS = 200;
const CACHE_MS = 30 * 86_400_000;

type Visit = { track: string; account: Address; at: number };

const isAddress = (value: unknown): value is Address =>
  typeof value === 'string' && /^0x[0-9a-f]{40}$/i.test(value);

/** Checked by hand: this runs on signed-out pages, which load no schema library. */
function readVisits(store: KeyValue, now: number): Visit[] {
  const visits = (readJson(store, KEY) as { visits?: unknown } | undefined)?.visits;
  return Array.isArray(visits)
    ? visits.filter((visit) => isAddress(visit?.account) && now - visit.at < CACHE_MS)
    : [];
}

/** Notes that a link with this `ref` led to a track. Anything but an address is ignored. */
export function rememberReferrer(store: KeyValue, track: string, ref: string | null, now = Date.now()): void {
  if (!isAddress(ref)) return;
  const account = ref.toLowerCase();
  const others = readVisits(store, now).filter((visit) => visit.track !== track || visit.account !== account);
  const visits = [{ track, account, at: now }, ...others].slice(0, MAX_VISITS);
  store.setItem(KEY, JSON.stringify({ version: 1, visits }));
}

/**
 * The accounts whose links led this device to a track.
 * Latest first. All are kept, so that opening one's own link does not displace the friend who shared it.
 */
export const referrersOf = (store: KeyValue, track: string, now = Date.now()): Address[] =>
  readVisits(store, now).flatMap((visit) => (visit.track === track ? visit.account : []));
