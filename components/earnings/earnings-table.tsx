import type { ReactNode } from 'react';
import { formatAmount } from '@/lib/1-base/money/amount';
import type { Asset } from '@/lib/1-base/money/asset';
import type { Totals } from '@/lib/4-features/earnings/summary';
import { SOURCES, type Source } from '@/lib/4-features/earnings/types';

type EarningsRow = { key: string; name: ReactNode; total: bigint; bySource?: Totals['bySource'] };

type Props = { caption: string; heading: string; rows: EarningsRow[]; asset: Asset };

function breakdown({ bySource }: EarningsRow, asset: Asset): string {
  const parts = (Object.entries(bySource ?? {}) as [Source, bigint][]).filter(([, amount]) => amount > 0n);
  return parts
    .map(([source, amount]) =>
      parts.length > 1 ? `${SOURCES[source]} ${formatAmount(amount, asset)}` : SOURCES[source],
    )
    .join(' · ');
}

/**
 * Earnings as a table.
 * Two columns, with each row's sources under its name, so that it fits a phone however many there are.
 */
export function EarningsTable({ caption, heading, rows, asset }: Props): ReactNode {
  return (
    <table className="w-full table-fixed text-sm">
      <caption className="heading mb-2 text-left text-2xl">{caption}</caption>
      <thead>
        <tr className="eyebrow">
          <th scope="col" className="w-3/5 py-2 text-left font-semibold">
            {heading}
          </th>
          <th scope="col" className="text-right font-semibold">
            Earned
          </th>
        </tr>
      </thead>
      <tbody className="divide-y divide-line border-y border-line">
        {rows.map((row) => (
          <tr key={row.key} className="align-baseline">
            <th scope="row" className="py-2.5 text-left font-medium wrap-anywhere">
              {row.name}
              {row.bySource && <span className="block font-normal text-soft">{breakdown(row, asset)}</span>}
            </th>
            <td className="pl-3 text-right font-semibold tabular-nums wrap-anywhere">
              {formatAmount(row.total, asset)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
