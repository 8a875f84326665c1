import type { Comparison, Condition, RuleNode } from '../track/gate-rule';

/**
 * Whether a condition is met.
 * `unknown` is "could not check": it never lets anyone in, and never claims that they are not allowed.
 */
export type Verdict = 'met' | 'unmet' | 'unknown';

/** The verdicts on a rule and its parts, in the rule's shape. */
export type Outcome = { verdict: Verdict; of?: Outcome[] };

/**
 * Evaluates a rule.
 * Three-valued: a group is unknown only when a condition that could not be checked would decide it.
 */
export async function evaluate(
  node: RuleNode,
  check: (condition: Condition) => Promise<boolean>,
  onFailure?: (error: unknown) => void,
): Promise<Outcome> {
  if (!('of' in node)) {
    try {
      return { verdict: (await check(node)) ? 'met' : 'unmet' };
    } catch (error) {
      onFailure?.(error);
      return { verdict: 'unknown' };
    }
  }
  const of = await Promise.all(node.of.map((part) => evaluate(part, check, onFailure)));
  const has = (verdict: Verdict): boolean => of.some((part) => part.verdict === verdict);
  const [deciding, otherwise] =
    node.type === 'all' ? (['unmet', 'met'] as const) : (['met', 'unmet'] as const);
  return { verdict: has(deciding) ? deciding : has('unknown') ? 'unknown' : otherwise, of };
}

export function compare(left: bigint, comparison: Comparison, right: bigint): boolean {
  return {
    '>=': left >= right,
    '>': left > right,
    '==': left === right,
    '!=': left !== right,
    '<': left < right,
    '<=': left <= right,
  }[comparison];
}
