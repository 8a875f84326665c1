import { spawnStemma } from '../cli/testing/command';

export { spawnStemma };

/** The standard output of a `stemma` command that must succeed. */
export async function outputOf(args, env = {}, options = {}) {
  const { status, stdout, stderr } = await spawnStemma(args, env, options).ended;
  if (status !== 0) throw new Error(`stemma ${args.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
