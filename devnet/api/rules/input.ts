import type { Address, Hex } from 'viem';
import { addresses } from '../../chain/addresses';
import { type EncodedRule, encodeRule, type RuleTerms } from '../../chain/rules';
import { describeToken, type Standard } from '../../chain/tokens';
import {
  type AmountInput,
  aboveZero,
  type Erc20Input,
  existingErc20,
  toAmount,
  toBps,
  toUnits,
} from '../amounts';
import type { Context, Optional } from '../context';
import { badInput, notBuilt } from '../errors';

type PaymentInput = AmountInput & { recipient: Address; referralShare: number } & Optional<{
    cost: Erc20Input;
    costOverrides: { length: number; amount: bigint }[];
  }>;

type TokenInput = Erc20Input & { standard: Standard; typeId?: bigint | null };

/** The rule inputs of posts, accounts and namespaces together. The schema lets each give only its own. */
type RuleInput = Optional<{
  followersOnlyRule: {
    graph: Address;
    repliesRestricted: boolean;
    repostRestricted: boolean;
    quotesRestricted: boolean;
  };
  simplePaymentRule: PaymentInput;
  usernamePricePerLengthRule: PaymentInput;
  tokenGatedRule: { token: TokenInput };
  usernameLengthRule: Optional<{ minLength: number; maxLength: number }>;
}>;

export interface RulesInput {
  required: RuleInput[];
  anyOf: RuleInput[];
}

export interface RulesUpdate {
  toAdd: RulesInput;
  toRemove: Hex[];
}

export function requireGlobalGraph(graph: Address): void {
  if (graph !== addresses.graph) throw notBuilt('A graph other than the global one');
}

export function toRules(context: Context, input: RulesInput | null | undefined): Promise<EncodedRule[]> {
  const encode = (isRequired: boolean) => async (rule: RuleInput) =>
    encodeRule(await toTerms(context, rule), isRequired);
  return Promise.all([
    ...(input?.required ?? []).map(encode(true)),
    ...(input?.anyOf ?? []).map(encode(false)),
  ]);
}

async function toTerms(context: Context, input: RuleInput): Promise<RuleTerms> {
  if (Object.values(input).filter(Boolean).length !== 1)
    throw badInput('Give exactly one kind of rule in each entry.');
  const {
    followersOnlyRule,
    simplePaymentRule,
    usernamePricePerLengthRule,
    tokenGatedRule,
    usernameLengthRule,
  } = input;
  if (followersOnlyRule) {
    const { graph, repliesRestricted, quotesRestricted, repostRestricted } = followersOnlyRule;
    requireGlobalGraph(graph);
    return {
      kind: 'followersOnly',
      restricts: { COMMENT: repliesRestricted, QUOTE: quotesRestricted, REPOST: repostRestricted },
    };
  }
  const payment = simplePaymentRule ?? usernamePricePerLengthRule;
  if (payment) {
    const price = await toAmount(context, payment, payment.cost);
    // A namespace may be free except for some lengths.
    const { token, value } = simplePaymentRule ? aboveZero(price) : price;
    return {
      kind: 'payment',
      token,
      amount: String(value),
      recipient: payment.recipient,
      referralBps: toBps(payment.referralShare),
      overrides: (payment.costOverrides ?? []).map(({ length, amount }) => ({
        length: toLength(length),
        amount: String(toUnits(amount, token)),
      })),
    };
  }
  if (tokenGatedRule) return toTokenGate(context, tokenGatedRule.token);
  if (usernameLengthRule) {
    return {
      kind: 'length',
      min: toLength(usernameLengthRule.minLength ?? 0),
      max: toLength(usernameLengthRule.maxLength ?? 0),
    };
  }
  throw notBuilt('A custom rule');
}

async function toTokenGate(
  context: Context,
  { standard, currency, value, typeId }: TokenInput,
): Promise<RuleTerms> {
  if (standard === 'ERC1155' && typeof typeId !== 'bigint')
    throw badInput('An ERC-1155 gate needs a typeId.');
  const token = await (standard === 'ERC20'
    ? existingErc20(context, currency)
    : describeToken(context.ledger, currency));
  const amount = aboveZero({ token, value: toUnits(value, token) });
  return { kind: 'tokenGate', standard, token, typeId: String(typeId ?? 0), amount: String(amount.value) };
}

function toLength(length: number): number {
  if (length < 0 || length > 255) throw badInput(`${length} is not a length from 0 to 255.`);
  return length;
}
