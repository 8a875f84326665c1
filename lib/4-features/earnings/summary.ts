import { type Asset, currencyKey } from '../../1-base/money/asset';
import { formatDate } from '../../1-base/text/format';
import { type Earning, type EarningPost, SOURCES, type Source } from './types';

export const PERIODS = { month: '30 days', year: '12 months', all: 'All time' } as const;
export type Period = keyof typeof PERIODS;

export type Totals = { total: bigint; bySource: Record<Source, bigint> };

/** One currency over one period. Days and months are UTC's, so everyone who looks sees the same figures. */
export type Summary = Totals & {
  /** Those that paid anything. */
  sources: Source[];
  /** Oldest first, empty ones included. */
  spans: (Totals & { label: string })[];
  /** Highest first. */
  posts: (Totals & { post: EarningPost | null })[];
};

const DAY_MS = 86_400_000;
const ALL_SOURCES = Object.keys(SOURCES) as Source[];

export const sum = (amounts: bigint[]): bigint => amounts.reduce((total, amount) => total + amount, 0n);

function groupBy(
  earnings: Earning[],
  keyOf: (earning: Earning) => string,
): Map<string, [Earning, ...Earning[]]> {
  const groups = new Map<string, [Earning, ...Earning[]]>();
  for (const earning of earnings) {
    const group = groups.get(keyOf(earning));
    if (group) group.push(earning);
    else groups.set(keyOf(earning), [earning]);
  }
  return groups;
}

function totalsOf(earnings: Earning[]): Totals {
  const bySource = Object.fromEntries(ALL_SOURCES.map((source) => [source, 0n])) as Totals['bySource'];
  for (const { source, amount } of earnings) bySource[source] += amount;
  return { total: sum(Object.values(bySource)), bySource };
}

/**
 * Groups earnings by currency.
 * Currencies are never added together. The coin, wrapped or not, is one currency and comes first.
 */
export function byAsset(earnings: Earning[]): { asset: Asset; earnings: Earning[]; total: bigint }[] {
  return [...groupBy(earnings, ({ asset }) => currencyKey(asset)).values()]
    .map((group) => ({ asset: group[0].asset, earnings: group, total: totalsOf(group).total }))
    .sort((a, b) => Number(currencyKey(b.asset) === 'native') - Number(currencyKey(a.asset) === 'native'));
}

const monthOf = (time: number): number => new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth();

/** The period's days or months, as the start of an ISO date. */
function spansOf(period: Period, first: number, last: number): string[] {
  const count =
    period === 'month' ? 30 : Math.max(12, period === 'all' ? monthOf(last) - monthOf(first) + 1 : 0);
  return Array.from({ length: count }, (_, index) => {
    const back = count - 1 - index;
    return period === 'month'
      ? new Date(last - back * DAY_MS).toISOString().slice(0, 10)
      : new Date(Date.UTC(2000, monthOf(last) - 2000 * 12 - back)).toISOString().slice(0, 7);
  });
}

/** Totals earnings over a period, by source, date and post. Takes them in one currency, oldest first. */
export function summarise(earnings: Earning[], period: Period, now = Date.now()): Summary {
  // The chain's clock may be ahead of this device's.
  const spans = spansOf(period, earnings[0]?.at ?? now, Math.max(now, earnings.at(-1)?.at ?? 0));
  const bySpan = groupBy(earnings, ({ at }) => new Date(at).toISOString().slice(0, spans[0]?.length));
  const within = spans.flatMap((span) => bySpan.get(span) ?? []);
  const totals = totalsOf(within);
  return {
    ...totals,
    sources: ALL_SOURCES.filter((source) => totals.bySource[source] > 0n),
    spans: spans.map((span) => ({ label: formatDate(span), ...totalsOf(bySpan.get(span) ?? []) })),
    posts: [...groupBy(within, ({ post }) => post?.id ?? '').values()]
      .map((group) => ({ post: group[0].post, ...totalsOf(group) }))
      .sort((a, b) => Number(b.total - a.total)),
  };
}
