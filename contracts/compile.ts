import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Solc {
  compile(input: string, callbacks: { import(path: string): { contents: string } }): string;
}

interface CompiledContract {
  abi: unknown[];
  evm: { bytecode: { object: string }; deployedBytecode: { object: string } };
}

interface CompilerOutput {
  errors?: { severity: string; formattedMessage: string }[];
  contracts: Record<string, Record<string, CompiledContract>>;
}

const require = createRequire(import.meta.url);
const root = fileURLToPath(new URL('..', import.meta.url));

/** Each folder of Solidity, with the module that holds its compiled form so that starts never compile. */
export const solidityFolders = ['contracts', 'devnet/contracts', 'devnet/testing/contracts'].map((name) => ({
  folder: join(root, name),
  artifactFile: join(root, name, 'artifacts.generated.ts'),
}));

/** Compiles a folder's contracts into the text of a module with one typed export for each. */
export function compileFolder(folder: string): string {
  const files = readdirSync(folder)
    .filter((file) => file.endsWith('.sol'))
    .sort();
  const { contracts } = compile(folder, files);
  const exports = files.flatMap((file) => {
    const name = file.replace(/\.sol$/, '');
    const contract = contracts[file]?.[name];
    if (!contract) return [];
    // The ABI stands alone, so that a page can import it without the bytecode.
    const abiName = `${name.replace(/^./, (letter) => letter.toLowerCase())}Abi`;
    const { bytecode, deployedBytecode } = contract.evm;
    return [
      `export const ${abiName} = ${JSON.stringify(contract.abi)} as const;\n`,
      `export const ${name} = { abi: ${abiName}, bytecode: '0x${bytecode.object}', deployedBytecode: '0x${deployedBytecode.object}' } as const;\n`,
    ];
  });
  return ['// Written by `npm run contracts`. Do not edit.\n', ...exports].join('\n');
}

function compile(folder: string, files: string[]): CompilerOutput {
  const solc: Solc = require('solc');
  const outputs = { '*': ['abi', 'evm.bytecode.object', 'evm.deployedBytecode.object'] };
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(
      files.map((file) => [file, { content: readFileSync(join(folder, file), 'utf8') }]),
    ),
    settings: {
      evmVersion: 'cancun',
      viaIR: true,
      optimizer: { enabled: true, runs: 200 },
      // Without the metadata hash, a changed comment or line ending leaves the bytecode as it is.
      metadata: { appendCBOR: false },
      outputSelection: Object.fromEntries(files.map((file) => [file, outputs])),
    },
  };
  const output: CompilerOutput = JSON.parse(
    solc.compile(JSON.stringify(input), {
      import: (path) => ({ contents: readFileSync(require.resolve(path), 'utf8') }),
    }),
  );
  const errors = output.errors?.filter(({ severity }) => severity === 'error') ?? [];
  if (errors.length > 0) throw new Error(errors.map((error) => error.formattedMessage).join('\n'));
  return output;
}
