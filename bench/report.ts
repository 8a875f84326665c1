/** `ok` is set where the measure has a limit. */
export type Row = { measure: string; value: string; limit?: string; ok?: boolean };

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

export function percentile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

export function ratioRow(
  measure: string,
  ours: number,
  baseline: number,
  unit: 's' | 'ms',
  max?: number,
): Row {
  const amount = (value: number): string => `${value.toFixed(unit === 's' || value < 20 ? 1 : 0)} ${unit}`;
  return {
    measure,
    value: `${(ours / baseline).toFixed(2)}× (${amount(ours)} against ${amount(baseline)})`,
    ...(max && { limit: `${max}×`, ok: ours / baseline <= max }),
  };
}

export const formatRow = ({ measure, value, limit, ok }: Row): string =>
  `| ${measure} | ${value}${ok === false ? ' **over the limit**' : ''} | ${limit ?? ''} |`;
