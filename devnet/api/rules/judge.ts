import type { Address, Hex } from 'viem';
import type { ReferenceKind } from '../../chain/post-calls';
import type { PaymentRule, Rule } from '../../chain/rules';
import { type Amount, inWords } from '../amounts';
import type { Context } from '../context';
import { hasRelation } from '../loaders';

// RuleBook.sol enforces the rules. They are restated here so that a refusal can name the ones that failed.

/** Something that rules are asked to allow: who tries it, and on what. */
export interface Attempt {
  /** Whose balances count; null for an account that does not exist yet. */
  holder: Address | null;
  /** For a post's rules: what the viewer wants to make, and who started the thread. */
  reference?: { kind: ReferenceKind; author: Address };
  nameLength?: number;
}

export interface Charge extends Amount {
  ruleId: Hex;
}

/** The rules that an attempt fails, and what it must pay. */
export interface Verdict {
  unmet: Rule[];
  /** What passing costs. */
  charges: Charge[];
}

export function priceOf({ token, amount, overrides }: PaymentRule, nameLength?: number): Amount {
  return {
    token,
    value: BigInt(overrides.findLast(({ length }) => length === nameLength)?.amount ?? amount),
  };
}

/** Checks an attempt against rules. */
export async function judge(context: Context, rules: Rule[], attempt: Attempt): Promise<Verdict> {
  const results = await Promise.all(
    rules.map(async (rule) => {
      const price = rule.kind === 'payment' ? priceOf(rule, attempt.nameLength) : undefined;
      const charges = price?.value ? [{ ...price, ruleId: rule.id }] : [];
      return { rule, charges, isMet: await isMet(context, rule, attempt) };
    }),
  );
  const required = results.filter(({ rule }) => rule.isRequired);
  const anyOf = results.filter(({ rule }) => !rule.isRequired);
  const options = anyOf.filter(({ isMet }) => isMet);
  // Nobody pays who has a free way in.
  const chosen = options.find(({ charges }) => charges.length === 0) ?? options[0];
  return {
    unmet: [...required.filter(({ isMet }) => !isMet), ...(chosen ? [] : anyOf)].map(({ rule }) => rule),
    charges: [...required, ...(chosen ? [chosen] : [])].flatMap(({ charges }) => charges),
  };
}

/** What a rule asks for, as a sentence. */
export function demandOf(rule: Rule, nameLength?: number): string {
  switch (rule.kind) {
    case 'followersOnly':
      return "Only the author's followers may do this.";
    case 'payment':
      return `This costs ${inWords(priceOf(rule, nameLength))}, and the balance is too low.`;
    case 'tokenGate': {
      const amount = inWords({ token: rule.token, value: BigInt(rule.amount) }).trim();
      return `This needs at least ${amount} of the token ${rule.token.address}.`;
    }
    case 'length':
      return rule.max
        ? `A username has ${rule.min || 1} to ${rule.max} characters.`
        : `A username has at least ${rule.min} characters.`;
  }
}

async function isMet(
  { loaders }: Context,
  rule: Rule,
  { holder, reference, nameLength = 0 }: Attempt,
): Promise<boolean> {
  switch (rule.kind) {
    case 'followersOnly':
      if (!reference || !rule.restricts[reference.kind] || reference.author === holder) return true;
      return hasRelation(loaders, reference.author, 'FOLLOWED');
    case 'payment': {
      const { token, value } = priceOf(rule, nameLength);
      if (value === 0n) return true;
      return holder !== null && (await loaders.balance.load({ holder, token: token.address })) >= value;
    }
    case 'tokenGate': {
      const token = { token: rule.token.address, standard: rule.standard, typeId: BigInt(rule.typeId) };
      return holder !== null && (await loaders.balance.load({ holder, ...token })) >= BigInt(rule.amount);
    }
    case 'length':
      return nameLength >= rule.min && (rule.max === 0 || nameLength <= rule.max);
  }
}
