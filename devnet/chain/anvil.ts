import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Child, startChild } from '../../lib/2-clients/system/child';
import { StartError } from '../../lib/2-clients/system/errors';
import { LOOPBACK } from '../../lib/2-clients/system/ports';
import { CHAIN_ID, GENESIS_TIME } from './addresses';

/** A JSON-RPC error, as the node or the gateway words it. */
export class RpcError extends Error {
  override name = 'RpcError';

  constructor(
    readonly code: number,
    message: string,
    readonly data?: unknown,
  ) {
    super(message);
  }
}

export type Rpc = <Result = unknown>(method: string, params?: unknown) => Promise<Result>;

export interface Anvil extends Child {
  rpc: Rpc;
  isLive(): Promise<boolean>;
}

/** Starts a node that mines only when told to, holds no keys and answers no browser. */
export async function startAnvil(port: number, snapshotFile: string): Promise<Anvil> {
  const flags = [
    ['--host', LOOPBACK, '--port', port, '--no-cors', '--accounts', 0, '--quiet'],
    ['--chain-id', CHAIN_ID, '--hardfork', 'prague', '--timestamp', GENESIS_TIME.getTime() / 1000],
    // Free gas is what lets a sponsored transaction cost its signer nothing. The gateway charges the rest.
    ['--block-base-fee-per-gas', 0, '--disable-min-priority-fee', '--gas-limit', 200_000_000],
    // Without pruning, Anvil writes old states to the user's home folder.
    ['--no-mining', '--prune-history', 64, '--no-request-size-limit'],
    existsSync(snapshotFile) ? ['--load-state', snapshotFile] : [],
  ];
  const child = startChild(anvilBinary(), flags.flat().map(String), { output: 'capture' });
  const rpc = connect(`http://${LOOPBACK}:${port}`);
  const isLive = (): Promise<boolean> =>
    rpc('eth_chainId').then(
      () => true,
      () => false,
    );

  let running = true;
  void child.exited.then(() => {
    running = false;
  });
  while (running) {
    if (await isLive()) return { ...child, rpc, isLive };
    await sleep(25);
  }
  throw new StartError(`Anvil, the local chain, did not start: ${child.output()}`);
}

function connect(url: string): Rpc {
  return async (method, params = []) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }),
    });
    const { result, error } = await response.json();
    if (error) throw new RpcError(error.code, error.message, error.data);
    return result;
  };
}

function anvilBinary(): string {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`;
  const file = process.platform === 'win32' ? 'anvil.exe' : 'anvil';
  try {
    return createRequire(import.meta.url).resolve(`@foundry-rs/anvil-${platform}/bin/${file}`);
  } catch (cause) {
    throw new StartError(`Anvil is not installed for ${platform}. Run npm ci with optional packages on.`, {
      cause,
    });
  }
}
