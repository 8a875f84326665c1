import { parsePrice } from '../../1-base/money/amount';
import { type Coins, wrappedAsset } from '../../1-base/money/asset';
import { MAX_ATTACHMENTS } from '../../3-domain/track/gate-format';
import { MAX_DAYS, OWN_MEMBERSHIP, only, parseDays, type Rule } from '../../3-domain/track/gate-rule';
import type { GatePlan } from './encrypt';
import { fieldReader, type Problems } from './field-reader';
import { parseText } from './fields';

/** The choices of who may listen or download, with their labels. */
export const AUDIENCES = {
  everyone: 'Everyone',
  followers: 'Followers only',
  collectors: 'Collectors only',
  members: 'Members only',
  custom: 'Custom',
} as const;
export type Audience = keyof typeof AUDIENCES;

/** The access part of the form. A custom rule is kept while another audience is chosen. */
export type GateFields = {
  listen: Audience;
  download: Audience;
  listenRule: Rule;
  downloadRule: Rule;
  memberDays: string;
  memberPrice: string;
  gatesLyrics: boolean;
  note: string;
  /** `file` is missing if the browser could not keep it. */
  attachments: { id: string; name: string; file?: Blob }[];
};

/** The access fields of a track that is not gated. */
export const OPEN_GATE: GateFields = {
  listen: 'everyone',
  download: 'everyone',
  listenRule: { type: 'all', of: [] },
  downloadRule: { type: 'all', of: [] },
  memberDays: '30',
  memberPrice: '',
  gatesLyrics: false,
  note: '',
  attachments: [],
};

const MAX_NOTE_LENGTH = 20_000;
const MAX_ATTACHMENT_BYTES = 2 ** 31;

/** A rule without the groups that were opened and left empty. */
export const withoutEmptyGroups = (rule: Rule): Rule => ({
  ...rule,
  of: rule.of.filter((part) => !('of' in part) || part.of.length > 0),
});

function attachmentProblem({ attachments }: GateFields): string | undefined {
  if (attachments.length > MAX_ATTACHMENTS)
    return `Attach at most ${MAX_ATTACHMENTS} files. Put the rest in a zip.`;
  for (const { name, file } of attachments) {
    if (!file) return `This browser did not keep ${name}. Remove it and attach it again.`;
    if (file.size > MAX_ATTACHMENT_BYTES) return `${name} is over the limit of 2 GiB.`;
  }
  return undefined;
}

export type GateValues = { plan?: GatePlan; problems: Problems<GateFields> };

/** Parses the access fields into a plan, which is absent for an ungated track. */
export function readGateFields(fields: GateFields, coins: Coins): GateValues {
  const [read, problems] = fieldReader<GateFields>();
  if (fields.listen === 'everyone' && fields.download === 'everyone') return { problems };
  const hasMembers = fields.listen === 'members' || fields.download === 'members';
  const withinDays = parseDays(fields.memberDays);
  if (hasMembers && !withinDays) problems.memberDays = `Type a number of days from 1 to ${MAX_DAYS}.`;

  function ruleFor(name: 'listen' | 'download'): Rule | undefined {
    const custom = withoutEmptyGroups(fields[`${name}Rule`]);
    if (fields[name] === 'custom' && custom.of.length === 0)
      problems[name] = 'Add a condition, or choose another audience.';
    return {
      everyone: undefined,
      followers: only({ type: 'follows' }),
      collectors: only({ type: 'collected' }),
      members: only({ type: 'collected', post: OWN_MEMBERSHIP, withinDays }),
      custom,
    }[fields[name]];
  }

  const attachments = attachmentProblem(fields);
  if (attachments) problems.attachments = attachments;
  const plan = {
    listen: ruleFor('listen'),
    download: ruleFor('download'),
    membershipPrice:
      hasMembers && fields.memberPrice.trim()
        ? read('memberPrice', parsePrice(fields.memberPrice, coins.coin))
        : undefined,
    membershipAsset: wrappedAsset(coins),
    gatesLyrics: fields.gatesLyrics,
    note: read('note', parseText(fields.note, MAX_NOTE_LENGTH)),
    attachments: fields.attachments.flatMap(({ name, file }) =>
      file ? { name: name.slice(-200), file } : [],
    ),
  };
  return { plan, problems };
}
