import { formatAmount } from '../../1-base/money/amount';
import type { Address } from '../../1-base/network/types';
import { type Playable, toPlayable } from './playable';
import { editionsLeft, isStopped, kindName, type Sale, type Track } from './types';
import type { Warning } from './warning';

/** A track in a list: enough to show and play it, and no more to send. */
export type Card = {
  playable: Playable;
  waveform?: string;
  price: string | null;
  explicit: boolean;
  kind: string;
  author: Address;
  warning: Warning | null;
  /** What its list ranks or filters it by. */
  note?: string;
  remixable?: boolean;
};

export const priceLabel = ({ price }: Sale): string =>
  price ? formatAmount(BigInt(price.amount), price) : 'Free';

function saleLabel({ sale, collects }: Track): string | null {
  if (!sale || isStopped(sale)) return null;
  return editionsLeft(sale, collects) === 0 ? 'Sold out' : priceLabel(sale);
}

export const toCard = (track: Track, withinAlbum = false): Card => ({
  playable: toPlayable(track, withinAlbum),
  waveform: track.extras.waveform,
  price: saleLabel(track),
  kind: kindName(track),
  author: track.author.address,
  warning: track.warning,
  explicit: track.extras.explicit ?? false,
});
