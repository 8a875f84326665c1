import { parseArgs } from 'node:util';
import { StemmaError } from '../lib/1-base/util/errors';
import { messageOf, StartError } from '../lib/2-clients/system/errors';
import { COMMANDS, optionsOf, USAGE } from './commands';
import { VERSION } from './project';
import { Supervisor } from './supervisor';

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(args: string[]): ReturnType<typeof parseArgs> {
  try {
    return parseArgs({ args, options: optionsOf(command), allowPositionals: true });
  } catch (error) {
    return refuse(messageOf(error).replace(/ To specify a positional.*/s, ''));
  }
}

const given = process.argv.slice(2);
const [name = 'start', ...rest] = given[0]?.startsWith('-') ? ['start', ...given] : given;
const command = COMMANDS.get(name);
const { values, positionals } = readArguments(rest);
if (values.help || values.version || name === 'help') {
  console.log(values.version ? VERSION : USAGE);
  process.exit(0);
}
if (!command) refuse(`There is no command "${name}".`);
if (positionals.length !== (command.operand ? 1 : 0))
  refuse(
    command.operand ? `${name} takes one ${command.operand}.` : `${name} does not take "${positionals[0]}".`,
  );

const supervisor = new Supervisor();
supervisor.onInterrupt(() => supervisor.exit(command.isServer ? 0 : 130));
try {
  await Promise.race([command.run(supervisor, positionals[0] ?? '', values), supervisor.failure]);
  await supervisor.exit(0);
} catch (error) {
  const isExpected = error instanceof StartError || error instanceof StemmaError;
  if (!supervisor.isExiting) console.error(isExpected ? error.message : error);
  await supervisor.exit(1);
}
