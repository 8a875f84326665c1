import { type FragmentOf, graphql, postId } from '@lens-protocol/client';
import { decodeAbiParameters, type Hex } from 'viem';
import { sameAddress } from '../../1-base/network/address';
import type { Address, Network } from '../../1-base/network/types';
import { bounded, shortAddress } from '../../1-base/text/format';
import type { Page } from '../../1-base/util/page';
import { queryLens } from '../../2-clients/lens/client';
import { type EncodedParam, type Param, parseParam } from './abi-form';

export type Step = 'configure' | 'execute' | 'setDisabled';

/** A step's form, or why there can be none. */
export type StepForm = { params: Param[] } | { unusable: string };

/** A post action that Stemma knows only by what its maker published. */
export type CustomAction = {
  address: Address;
  name: string;
  description: string;
  /** Only ever an http or https URL. */
  sourceUrl: string | null;
  forms: Record<Step, StepForm>;
};

export type AttachedAction = CustomAction & {
  isOn: boolean;
  config: EncodedParam[];
  settings: { name: string; value: string }[];
};

const MOST_PARAMS = 24;
const MOST_ATTACHED = 20;
const MOST_PAGES = 20;

const MetadataFields = graphql(`
  fragment StemmaActionMetadata on ActionMetadata {
    name description source
    configureParams { key name type }
    executeParams { key name type }
    setDisabledParams { key name type }
  }
`);

type Metadata = FragmentOf<typeof MetadataFields>;

function formOf(described: Metadata['executeParams'] | undefined): StepForm {
  if (!described)
    return {
      unusable:
        'This action has published no description that Lens can read, so Stemma cannot make a form for it.',
    };
  const cannot = (reason: string): StepForm => ({
    unusable: `Stemma cannot make a form for this action: ${reason}.`,
  });
  if (described.length > MOST_PARAMS) return cannot(`it has more than ${MOST_PARAMS} parameters`);
  const params: Param[] = [];
  for (const [index, { key, name, type }] of described.entries()) {
    const param = parseParam({ key, type, name: bounded(name, 80) || `Parameter ${index + 1}` });
    if (!param.ok) return cannot(param.message);
    params.push(param.value);
  }
  return { params };
}

export function toAction(address: Address, metadata: Metadata | null): CustomAction {
  const source = metadata && URL.canParse(metadata.source) ? new URL(metadata.source) : undefined;
  return {
    address,
    name: bounded(metadata?.name, 80) || `Action ${shortAddress(address)}`,
    description: bounded(metadata?.description, 1000),
    sourceUrl: source && /^https?:$/.test(source.protocol) ? source.href : null,
    forms: {
      configure: formOf(metadata?.configureParams),
      execute: formOf(metadata?.executeParams),
      // An author must be able to switch off even an action that cannot be described.
      setDisabled: formOf(metadata?.setDisabledParams ?? []),
    },
  };
}

const asText = (value: unknown): string =>
  typeof value === 'object' && value !== null
    ? `(${Object.values(value).map(asText).join(', ')})`
    : String(value);

/** What the author set, as far as it matches the action's own description. */
function settingsOf(form: StepForm, config: { key: string; data: string }[]): AttachedAction['settings'] {
  return ('params' in form ? form.params : []).flatMap(({ key, name, abi }) => {
    const data = config.findLast((pair) => pair.key.toLowerCase() === key.toLowerCase())?.data;
    try {
      return data
        ? {
            name,
            value: bounded(
              decodeAbiParameters(abi, data as Hex)
                .map(asText)
                .join(', '),
              300,
            ),
          }
        : [];
    } catch {
      return [];
    }
  });
}

const AttachedQuery = graphql(
  `query StemmaPostActions($request: PostRequest!) {
    value: post(request: $request) {
      __typename
      ... on Post {
        on: actions { __typename ... on UnknownPostAction { address } }
        all: actions(request: { includeDisabled: true }) {
          __typename
          ... on UnknownPostAction { address config { key data } metadata { ...StemmaActionMetadata } }
        }
      }
    }
  }`,
  [MetadataFields],
);

/** A post's custom actions, those switched off included. */
export async function fetchAttachedActions(network: Network, id: string): Promise<AttachedAction[]> {
  const post = await queryLens(network, AttachedQuery, { request: { post: postId(id) } });
  if (post?.__typename !== 'Post') return [];
  const unknown = post.all.flatMap((action) => (action.__typename === 'UnknownPostAction' ? action : []));
  return unknown.slice(-MOST_ATTACHED).map(({ address, metadata, config }) => {
    const action = toAction(address, metadata);
    const isOn = post.on.some((other) => 'address' in other && sameAddress(other.address, address));
    return {
      ...action,
      isOn,
      config: config.map(({ key, data }) => ({ key: key.toLowerCase() as Hex, data: data as Hex })),
      settings: settingsOf(action.forms.configure, config),
    };
  });
}

const ContractsQuery = graphql(
  `query StemmaActionContracts($request: PostActionContractsRequest!) {
    value: postActionContracts(request: $request) {
      items { __typename ... on UnknownPostActionContract { address metadata { ...StemmaActionMetadata } } }
      pageInfo { next }
    }
  }`,
  [MetadataFields],
);

async function fetchPage(network: Network, cursor: string | null): Promise<Page<CustomAction>> {
  const request = { includeUnknown: true, cursor: cursor as never };
  const { items, pageInfo } = await queryLens(network, ContractsQuery, { request });
  return {
    items: items.flatMap((item) =>
      item.__typename === 'UnknownPostActionContract' ? toAction(item.address, item.metadata) : [],
    ),
    next: pageInfo.next,
  };
}

/** The custom actions that Lens knows of, up to a thousand. Its API has no way to ask for one by address. */
export async function fetchKnownActions(network: Network): Promise<CustomAction[]> {
  let { items, next } = await fetchPage(network, null);
  for (let pages = 1; next && pages < MOST_PAGES; pages++) {
    const page = await fetchPage(network, next);
    items = items.concat(page.items);
    next = page.next;
  }
  return items;
}
