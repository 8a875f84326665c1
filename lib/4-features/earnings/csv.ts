import { formatUnits } from 'viem';
import { type Earning, SOURCES } from './types';

const HEADINGS = [
  'Time (UTC)',
  'Source',
  'Track',
  'Amount',
  'Currency',
  'Token',
  'Paid by',
  'Transaction',
  'Post',
];

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/**
 * A spreadsheet runs a cell that starts like a formula, even a quoted one; an apostrophe makes it text.
 * One set to split on semicolons or tabs ignores these quotes, and starts a cell after each of those or a line break.
 */
const asText = (text: string): string => text.replace(/(^|[;\t\r\n])(?=[\s\p{C}"]*[=+\-@＝＋－＠])/gu, "$1'");

/** Earnings as CSV. One row for each payment, with exact amounts. The byte-order mark makes Excel read it as UTF-8. */
export function earningsCsv(earnings: Earning[]): string {
  const rows = earnings.map(({ at, source, post, asset, amount, payer, transaction }) => [
    new Date(at).toISOString(),
    SOURCES[source],
    asText(post?.title ?? ''),
    formatUnits(amount, asset.decimals),
    asText(asset.symbol),
    asset.token ?? '',
    payer,
    transaction,
    // A bare id has 77 digits, which a spreadsheet would round.
    post ? `#${post.id}` : '',
  ]);
  return `\ufeff${[HEADINGS, ...rows].map((row) => `${row.map(quoted).join(',')}\r\n`).join('')}`;
}
