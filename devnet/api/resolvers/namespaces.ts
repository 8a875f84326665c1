import { and, eq } from 'drizzle-orm';
import { type Address, type Hash, keccak256, stringToHex } from 'viem';
import { addresses } from '../../chain/addresses';
import type { Rule } from '../../chain/rules';
import { type NamespaceRow, namespaces, reservedNames, usernames } from '../../db/schema';
import { type Context, type Operations, type Optional, requireSession } from '../context';
import { badInput, exactlyOne } from '../errors';
import { searchable } from '../filters';
import { type PageRequest, paginate } from '../pagination';
import { type Charge, judge } from '../rules/judge';
import { ruleLists, type ShownRule, showRule, unsatisfied } from '../rules/present';
import { isUsername, type UsernameInput } from './usernames';

export type RulesSubject = 'ACCOUNT' | 'SIGNER';

const PASSED = { __typename: 'NamespaceOperationValidationPassed', passed: true };
const idOf = (type: string): Hash => keccak256(stringToHex(type));

// The rules that are part of Namespace.sol itself, restated so that they can be listed and named.
const SIMPLE_CHARSET = /^[a-z0-9][a-z0-9_-]*$/;
const ANY_LENGTH: Rule = { kind: 'length', id: idOf('USERNAME_LENGTH'), isRequired: true, min: 1, max: 26 };
const LENS_LENGTH: Rule = { ...ANY_LENGTH, min: 5 };

function builtIn(address: Address, type: string, reason: string, message: string): ShownRule {
  return { id: idOf(type), type, isRequired: true, address, config: [], reason, message };
}

const charsetRule = (namespace: Address): ShownRule =>
  builtIn(
    namespace,
    'USERNAME_SIMPLE_CHARSET',
    'USERNAME_NOT_A_SIMPLE_CHARSET',
    'A username has only a-z, 0-9, "-" and "_", and starts with a letter or digit.',
  );
const reservedRule = (namespace: Address): ShownRule =>
  builtIn(namespace, 'USERNAME_RESERVED', 'USERNAME_RESERVED', 'This username is reserved.');

const listedRules = ({ address, rules }: NamespaceRow): Rule[] =>
  address === addresses.namespace ? [LENS_LENGTH] : rules;

const failed = (rules: ShownRule[]): object => ({
  __typename: 'NamespaceOperationValidationFailed',
  ...unsatisfied('namespace', rules),
});

export async function existingNamespace({ loaders }: Context, address: Address): Promise<NamespaceRow> {
  const namespace = await loaders.namespace.load(address);
  if (!namespace) throw badInput(`There is no namespace ${address}.`);
  return namespace;
}

/** Why this username cannot be created, as the result type that says so, or else what it costs `holder`. */
export async function judgeUsername(
  context: Context,
  username: UsernameInput,
  holder: Address | null,
): Promise<{ refusal?: object; charges: Charge[] }> {
  const { db } = context;
  const { localName } = username;
  const namespace = await existingNamespace(context, username.namespace);
  const isSimple = SIMPLE_CHARSET.test(localName);

  const [taken] = isSimple ? await db.select().from(usernames).where(isUsername(username)) : [];
  if (taken) {
    const reason = `${namespace.namespace}/${localName} is taken.`;
    return { refusal: { __typename: 'UsernameTaken', ownedBy: taken.account, reason }, charges: [] };
  }
  const nameLength = Buffer.byteLength(localName);
  const { unmet, charges } = await judge(context, listedRules(namespace), { holder, nameLength });
  if (nameLength > 26 && !unmet.some(({ kind }) => kind === 'length')) unmet.push(ANY_LENGTH);
  const isReserved = await db.$count(
    reservedNames,
    and(eq(reservedNames.namespace, namespace.address), eq(reservedNames.localName, searchable(localName))),
  );
  const broken = [
    ...unmet.map((rule) => showRule('namespace', rule, nameLength)),
    ...(isSimple ? [] : [charsetRule(namespace.address)]),
    ...(isReserved ? [reservedRule(namespace.address)] : []),
  ];
  return { refusal: broken.length > 0 ? failed(broken) : undefined, charges };
}

export const namespaceQueries = {
  async namespace(request: Optional<{ namespace: Address; txHash: Hash }>, { db, loaders }: Context) {
    exactlyOne(request);
    if (request.namespace) return loaders.namespace.load(request.namespace);
    return (
      await db
        .select()
        .from(namespaces)
        .where(eq(namespaces.txHash, request.txHash ?? '0x'))
    )[0];
  },

  namespaceReservedUsernames(request: PageRequest & { namespace: Address }, { db }: Context) {
    return paginate(request, {
      key: reservedNames.localName,
      direction: 'asc',
      fetch: (window, order, limit) =>
        db
          .select({ key: reservedNames.localName, item: reservedNames })
          .from(reservedNames)
          .where(and(eq(reservedNames.namespace, request.namespace), window))
          .orderBy(order)
          .limit(limit),
    });
  },

  async canCreateUsername(request: UsernameInput & { rulesSubject: RulesSubject }, context: Context) {
    const { signer, account } = requireSession(context);
    const holder = request.rulesSubject === 'SIGNER' ? signer : account;
    return (await judgeUsername(context, request, holder)).refusal ?? PASSED;
  },
} satisfies Operations;

/** Without a name, only a token gate can be judged. The other rules are left as checks still to make. */
async function canCreate(namespace: NamespaceRow, holder: Address, context: Context): Promise<object> {
  const gates = namespace.rules.filter(({ kind, isRequired }) => kind === 'tokenGate' && isRequired);
  const { unmet } = await judge(context, gates, { holder });
  if (unmet.length > 0) return failed(unmet.map((rule) => showRule('namespace', rule)));
  const others = namespace.rules.filter((rule) => !gates.includes(rule));
  if (others.length === 0) return PASSED;
  const extraChecksRequired = others.map((rule) => ({
    ...showRule('namespace', rule),
    executesOn: ['CREATING'],
  }));
  return { __typename: 'NamespaceOperationValidationUnknown', extraChecksRequired };
}

export const namespaceTypes = {
  UsernameNamespace: {
    collectionMetadata: ({ metadata }: NamespaceRow) => metadata?.collection,
    stats: ({ address }: NamespaceRow, _: unknown, { db }: Context) => ({
      totalUsernames: () => db.$count(usernames, eq(usernames.namespace, address)),
    }),
    rules: (namespace: NamespaceRow) =>
      ruleLists('namespace', [
        ...listedRules(namespace).map((rule) => showRule('namespace', rule)),
        charsetRule(namespace.address),
        reservedRule(namespace.address),
      ]),
    operations(namespace: NamespaceRow, _: unknown, context: Context) {
      const viewer = context.session?.account;
      return (
        viewer && {
          id: `${namespace.address}-${viewer}`,
          canCreate: () => canCreate(namespace, viewer, context),
        }
      );
    },
  },
  UsernameReserved: { ruleId: () => idOf('USERNAME_RESERVED') },
};
