import {
  type AbiParameter,
  decodeAbiParameters,
  encodeAbiParameters,
  getAddress,
  type Hex,
  isAddress,
  parseAbiParameters,
} from 'viem';
import type { Parsed } from '../../1-base/util/errors';

/** What a form needs to know of an ABI type. A list's `length` is null where any length will do. */
export type Shape =
  | { kind: 'single'; type: string }
  | { kind: 'tuple'; parts: { name: string; shape: Shape }[] }
  | { kind: 'list'; of: Shape; length: number | null };

/** What was typed, nested as its shape is. */
export type Entry = string | boolean | Entry[];

/** One of an action's parameters. `abi` has several entries when its type lists several values. */
export type Param = { key: Hex; name: string; abi: readonly AbiParameter[]; shape: Shape };

/** What is wrong with each entry, by path: the parameter's index and then each nested one, joined by dots. */
export type EntryProblems = Record<string, string>;

const MAX_TYPE_LENGTH = 500;
const MAX_FIELDS = 64;
const MAX_DEPTH = 6;

const fail = (message: string): Parsed<never> => ({ ok: false, message });

const tupleOf = (parts: readonly AbiParameter[]): Shape => ({
  kind: 'tuple',
  parts: parts.map((part, index) => ({ name: part.name || `Value ${index + 1}`, shape: shapeOf(part) })),
});

function shapeOf(parameter: AbiParameter): Shape {
  const [, type, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (type)
    return { kind: 'list', of: shapeOf({ ...parameter, type }), length: length ? Number(length) : null };
  return 'components' in parameter ? tupleOf(parameter.components) : { kind: 'single', type: parameter.type };
}

/** Infinite for what no form can ask for. */
function countFields(shape: Shape, depth = 0): number {
  if (depth > MAX_DEPTH) return Number.POSITIVE_INFINITY;
  if (shape.kind === 'single') return shape.type === 'function' ? Number.POSITIVE_INFINITY : 1;
  if (shape.kind === 'list') return Math.max(1, shape.length ?? 1) * countFields(shape.of, depth + 1);
  return shape.parts.reduce((count, part) => count + countFields(part.shape, depth + 1), 0);
}

/** Reads a parameter as an action's metadata describes it, which is a stranger's text. */
export function parseParam({ key, name, type }: { key: string; name: string; type: string }): Parsed<Param> {
  if (!/^0x[0-9a-f]{64}$/i.test(key)) return fail(`the key of “${name}” is not 32 bytes`);
  if (type.length > MAX_TYPE_LENGTH) return fail(`“${name}” is too large for a form`);
  let abi: readonly AbiParameter[];
  try {
    abi = parseAbiParameters(type.trim().replace(/\btuple\s*\(/g, '('));
  } catch {
    return fail(`the type of “${name}” is not an ABI type`);
  }
  const shape = abi.length === 1 && abi[0] ? shapeOf(abi[0]) : tupleOf(abi);
  return countFields(shape) > MAX_FIELDS
    ? fail(`“${name}” is too large for a form`)
    : { ok: true, value: { key: key as Hex, name, abi, shape } };
}

/** The value with which an empty form starts. */
export function blankEntry(shape: Shape): Entry {
  if (shape.kind === 'single') return shape.type === 'bool' ? false : '';
  if (shape.kind === 'tuple') return shape.parts.map((part) => blankEntry(part.shape));
  return Array.from({ length: shape.length ?? 0 }, () => blankEntry(shape.of));
}

function parseInteger(type: string, text: string): Parsed<bigint> {
  if (!/^(-?\d+|0x[0-9a-f]+)$/i.test(text)) return fail('Type a whole number, without separators.');
  const bits = BigInt(type.replace(/\D/g, '') || 256);
  const [min, max] = type.startsWith('u')
    ? [0n, 2n ** bits - 1n]
    : [-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n];
  const value = BigInt(text);
  if (value < min) return fail(`The least is ${min}.`);
  return value > max ? fail(`The most is ${max}.`) : { ok: true, value };
}

function parseSingle(type: string, entry: Entry): Parsed<unknown> {
  if (type === 'bool') return { ok: true, value: entry === true };
  if (type === 'string') return { ok: true, value: String(entry) };
  const text = String(entry).trim();
  if (type === 'address') {
    if (!isAddress(text, { strict: false }))
      return fail('Type an address: 0x and then 40 hexadecimal digits.');
    const isOneCase = /^0x([^a-f]*|[^A-F]*)$/.test(text);
    return isOneCase || isAddress(text)
      ? { ok: true, value: getAddress(text) }
      : fail('This address has a typing mistake: its checksum is wrong.');
  }
  if (!type.startsWith('bytes')) return parseInteger(type, text);
  const size = Number(type.slice('bytes'.length));
  const hex = text || '0x';
  if (!/^0x([0-9a-f]{2})*$/i.test(hex)) return fail('Type 0x and then two hexadecimal digits for each byte.');
  const has = hex.length / 2 - 1;
  return size && has !== size ? fail(`This takes ${size} bytes, and has ${has}.`) : { ok: true, value: hex };
}

/** Named parts are given by position, which viem accepts whatever their names. */
function readEntry(shape: Shape, entry: Entry, path: string, problems: EntryProblems): unknown {
  if (shape.kind === 'single') {
    const parsed = parseSingle(shape.type, entry);
    if (parsed.ok) return parsed.value;
    problems[path] = parsed.message;
    return undefined;
  }
  const entries = Array.isArray(entry) ? entry : [];
  return shape.kind === 'list'
    ? entries.map((item, index) => readEntry(shape.of, item, `${path}.${index}`, problems))
    : shape.parts.map((part, index) =>
        readEntry(part.shape, entries[index] ?? '', `${path}.${index}`, problems),
      );
}

export type EncodedParam = { key: Hex; data: Hex };

/** ABI-encodes a form's entries. `encoded` is there only when nothing is wrong. */
export function encodeEntries(
  params: Param[],
  entries: Entry[],
): { encoded?: EncodedParam[]; problems: EntryProblems } {
  const problems: EntryProblems = {};
  const values = params.map(({ shape }, index) =>
    readEntry(shape, entries[index] ?? blankEntry(shape), String(index), problems),
  );
  if (Object.keys(problems).length > 0) return { problems };
  const encoded = params.map(({ key, abi }, index) => ({
    key,
    data: encodeAbiParameters(abi, abi.length === 1 ? [values[index]] : (values[index] as unknown[])),
  }));
  return { encoded, problems };
}

/** viem gives a tuple as an object if its parts have names, and as an array otherwise. */
function toEntry(shape: Shape, value: unknown): Entry {
  if (shape.kind === 'single') return shape.type === 'bool' ? value === true : String(value);
  const values = Object.values(value as object);
  return shape.kind === 'list'
    ? values.map((item) => toEntry(shape.of, item))
    : shape.parts.map((part, index) => toEntry(part.shape, values[index]));
}

/** A form's entries for what is set already. One that is missing, or that the form would not send back the same, is blank. */
export function decodeEntries(params: Param[], config: EncodedParam[]): Entry[] {
  return params.map((param) => {
    const { key, abi, shape } = param;
    const data = config.findLast((pair) => pair.key.toLowerCase() === key.toLowerCase())?.data ?? '0x';
    try {
      const values = decodeAbiParameters(abi, data);
      const entry = toEntry(shape, abi.length === 1 ? values[0] : values);
      const again = encodeEntries([param], [entry]).encoded?.[0]?.data;
      return again?.toLowerCase() === data.toLowerCase() ? entry : blankEntry(shape);
    } catch {
      return blankEntry(shape);
    }
  });
}
