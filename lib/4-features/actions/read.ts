import { decodeAbiParameters, type Hex } from 'viem';
import type { Address, Network } from '../../1-base/network/types';
import { bounded, shortAddress } from '../../1-base/text/format';
import {
  type ActionMetadata,
  queryActionContracts,
  queryPostActions,
} from '../../2-clients/lens/custom-actions';
import { type EncodedParam, type Param, parseParam } from './abi-form';

type Step = 'configure' | 'execute' | 'setDisabled';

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

/** A custom action on one post, with its settings there. */
export type AttachedAction = CustomAction & {
  isOn: boolean;
  config: EncodedParam[];
  settings: { name: string; value: string }[];
};

const MAX_PARAMS = 24;
const MAX_ATTACHED = 20;
function formOf(described: ActionMetadata['executeParams'] | undefined): StepForm {
  if (!described)
    return {
      unusable:
        'This action has published no description that Lens can read, so Stemma cannot make a form for it.',
    };
  const cannot = (reason: string): StepForm => ({
    unusable: `Stemma cannot make a form for this action: ${reason}.`,
  });
  if (described.length > MAX_PARAMS) return cannot(`it has more than ${MAX_PARAMS} parameters`);
  const params: Param[] = [];
  for (const [index, { key, name, type }] of described.entries()) {
    const param = parseParam({ key, type, name: bounded(name, 80) || `Parameter ${index + 1}` });
    if (!param.ok) return cannot(param.message);
    params.push(param.value);
  }
  return { params };
}

/** Reads a custom action from its published metadata, if it has any. */
export function toAction(address: Address, metadata: ActionMetadata | null): CustomAction {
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

/** A post's custom actions, those switched off included. */
export async function fetchAttachedActions(network: Network, id: string): Promise<AttachedAction[]> {
  const attached = await queryPostActions(network, id);
  return attached.slice(-MAX_ATTACHED).map(({ address, metadata, config, isOn }) => {
    const action = toAction(address, metadata);
    return {
      ...action,
      isOn,
      config: config.map(({ key, data }) => ({ key: key.toLowerCase() as Hex, data: data as Hex })),
      settings: settingsOf(action.forms.configure, config),
    };
  });
}

/** The custom actions that an author can choose from. */
export async function fetchKnownActions(network: Network): Promise<CustomAction[]> {
  return (await queryActionContracts(network)).map(({ address, metadata }) => toAction(address, metadata));
}
