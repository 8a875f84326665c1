import type { ReactNode } from 'react';
import type { Payout } from '@/lib/1-base/money/split';
import { formatShare } from '@/lib/4-features/remix/choices';

export type PayoutRow = Payout & { name: string; amount?: string };

export function PayoutTable({ caption, rows }: { caption: string; rows: PayoutRow[] }): ReactNode {
  return (
    <table className="w-full text-sm">
      <caption className="mb-1 text-left font-medium wrap-anywhere">{caption}</caption>
      <tbody className="divide-y divide-line">
        {rows.map(({ address, name, bps, amount }) => (
          <tr key={address}>
            <th scope="row" className="py-1.5 text-left font-normal wrap-anywhere">
              {name}
            </th>
            <td className="pl-3 text-right tabular-nums">{formatShare(bps)}</td>
            {amount && <td className="pl-3 text-right tabular-nums wrap-anywhere">{amount}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
