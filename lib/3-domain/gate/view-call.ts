import { type AbiFunction, encodeAbiParameters, isAddress, isHex, parseAbiItem } from 'viem';
import type { Address } from '../../1-base/network/types';
import { StemmaError } from '../../1-base/util/errors';
import { type ConditionOf, LISTENER } from '../track/gate-rule';
import { compare } from './evaluate';

type Call = Pick<ConditionOf<'call'>, 'signature' | 'args' | 'comparison' | 'value'>;

const bad = (message: string): StemmaError => new StemmaError('bad-input', message);
const isNumeric = (type: string): boolean => /^u?int\d*$/.test(type);

function parseValue(type: string, typed: string): unknown {
  const text = typed.trim();
  const value =
    isNumeric(type) && /^-?\d+$/.test(text)
      ? BigInt(text)
      : type === 'bool' && /^(true|false)$/i.test(text)
        ? text.toLowerCase() === 'true'
        : type === 'address' && isAddress(text, { strict: false })
          ? text.toLowerCase()
          : /^bytes\d*$/.test(type) && isHex(text)
            ? text.toLowerCase()
            : type === 'string'
              ? text
              : undefined;
  try {
    if (value !== undefined && encodeAbiParameters([{ type }], [value])) return value;
  } catch {
    // Out of range or of the wrong length, which the same sentence covers.
  }
  throw bad(`“${text}” is not a value of type ${type}.`);
}

function parseFunction(signature: string): AbiFunction {
  try {
    const item = parseAbiItem(`function ${signature.trim().replace(/^function\s+/, '')}`);
    if (item.type === 'function' && item.outputs.length > 0) return item;
  } catch {
    // The library's message speaks of ABIs, and an example says more.
  }
  throw bad('Write the function with what it returns, such as: level(address) view returns (uint256)');
}

/** The call to make for one address, and how to judge its answer. Throws a sentence if the condition is malformed. */
export function planCall(
  call: Call,
  listener: Address,
): { abi: [AbiFunction]; functionName: string; args: unknown[]; accepts(result: unknown): boolean } {
  const item = parseFunction(call.signature);
  if (item.inputs.length !== call.args.length)
    throw bad(`The function takes ${item.inputs.length} arguments, and ${call.args.length} are given.`);
  const args = item.inputs.map(({ type }, index) => {
    const typed = call.args[index] ?? '';
    return parseValue(type, typed === LISTENER ? listener : typed);
  });
  const type = item.outputs[0]?.type ?? '';
  const wanted = parseValue(type, call.value === LISTENER ? listener : call.value);
  if (!isNumeric(type) && call.comparison !== '==' && call.comparison !== '!=')
    throw bad(`A ${type} can be compared only with “exactly” or “anything but”.`);
  return {
    abi: [item],
    functionName: item.name,
    args,
    accepts(result) {
      const first = item.outputs.length > 1 ? (result as unknown[])[0] : result;
      if (typeof wanted === 'bigint') return compare(BigInt(first as bigint), call.comparison, wanted);
      const found = typeof first === 'string' && type !== 'string' ? first.toLowerCase() : first;
      return (found === wanted) === (call.comparison === '==');
    },
  };
}
