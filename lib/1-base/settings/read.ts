import { StemmaError } from '../util/errors';
import { type Definition, SETTINGS } from './schema';

export type Env = Record<string, string | undefined>;
export type SettingName = keyof typeof SETTINGS;

type Parsed<Name extends SettingName> = NonNullable<ReturnType<(typeof SETTINGS)[Name]['format']['parse']>>;
type Value<Name extends SettingName> = (typeof SETTINGS)[Name] extends { default: string }
  ? Parsed<Name>
  : Parsed<Name> | undefined;

export const badSetting = (...problems: string[]): StemmaError =>
  new StemmaError('bad-setting', problems.join('\n'));

/** The last text of each setting with its value, so that a process parses it once. */
const parsed = new Map<SettingName, { text: string; value: unknown }>();

function parse(name: SettingName, env: Env): { value?: unknown; problem?: string } {
  const { format, isSecret, default: fallback }: Definition = SETTINGS[name];
  const text = env[name]?.trim() || fallback;
  if (text === undefined) return {};
  if (parsed.get(name)?.text !== text) parsed.set(name, { text, value: format.parse(text) });
  const value = parsed.get(name)?.value;
  if (value !== undefined) return { value };
  return { problem: `${name} is ${isSecret ? 'malformed' : `"${text}"`}. It must be ${format.expects}.` };
}

/** Throws one error that names every malformed setting among `names` and `required`, and every required one that is unset. */
export function checkSettings(env: Env, names: SettingName[], required: SettingName[] = []): void {
  const problems = (Object.keys(SETTINGS) as SettingName[]).flatMap((name) => {
    if (!names.includes(name) && !required.includes(name)) return [];
    const { value, problem } = parse(name, env);
    const isMissing = value === undefined && required.includes(name);
    return (
      problem ??
      (isMissing
        ? `${name} is not set. It must be ${SETTINGS[name].format.expects}. ${SETTINGS[name].about}`
        : [])
    );
  });
  if (problems.length > 0) throw badSetting(...problems);
}

/** A setting's value, or its default. Throws if it is malformed. */
export function setting<Name extends SettingName>(name: Name, env: Env = process.env): Value<Name> {
  const { value, problem } = parse(name, env);
  if (problem) throw badSetting(problem);
  return value as Value<Name>;
}

/** As `setting`, but it also throws if there is no value. */
export function requireSetting<Name extends SettingName>(name: Name, env: Env = process.env): Parsed<Name> {
  checkSettings(env, [], [name]);
  return setting(name, env) as Parsed<Name>;
}

/** The names in one of `SETTING_GROUPS`. */
export const namesIn = <Group extends object>(group: Group): (keyof Group)[] =>
  Object.keys(group) as (keyof Group)[];
