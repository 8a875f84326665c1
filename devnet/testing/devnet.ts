import { randomInt } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Address } from 'viem';
import { claimDataFolder } from '../../lib/2-clients/system/data-folder';
import { assertPortFree, listen, PortTakenError } from '../../lib/2-clients/system/ports';
import { type Devnet, type DevnetOptions, settingsToEnv, startDevnet } from '../start';
import { type NetworkControls, networkControls, postControl } from './controls';
import { copyEmptyDatabase } from './empty-database';

export interface TestDevnet extends Devnet, NetworkControls {
  dataDir: string;
  basePort: number;
  /** The settings as the app's environment, ready for `readNetworkConfig`. */
  env: Record<string, string>;
  /** Gives an address 100 coins. */
  fund(address: Address): Promise<void>;
  /** Sets the hourly allowance of one wallet or account: 0 declines it, null restores the default. */
  setSponsorship(address: Address, perHour: number | null): Promise<void>;
  /** Holds the indexer back; 0 lets it go. */
  holdIndexer(seconds: number): Promise<void>;
  /** Stops cleanly and starts again on the same folder and ports. */
  restart(whileStopped?: () => Promise<void>): Promise<void>;
}

/** Options for a network as tall as Lens Chain, behind a node that caps log queries as hosted ones do. */
export const TALL = { minHeight: 6_500_000, logCap: { maxBlocks: 10_000, maxResults: 10_000 } };

/** Claims ten ports by holding the first, which keeps other test files off the whole block. */
export async function reservePorts(): Promise<{ basePort: number; release(): void }> {
  for (;;) {
    // Below the range from which systems pick the ports of outgoing connections.
    const basePort = randomInt(1500, 3200) * 10;
    const holder = createServer().unref();
    try {
      await listen(holder, basePort, 'a test');
      for (let offset = 1; offset < 10; offset++) await assertPortFree(basePort + offset, 'a test');
      return { basePort, release: () => holder.close() };
    } catch (error) {
      holder.close();
      if (!(error instanceof PortTakenError)) throw error;
    }
  }
}

/** A new data folder, with the slow part of a first start done. */
export async function newDataFolder(): Promise<string> {
  const dataDir = await mkdtemp(join(tmpdir(), 'stemma-test-'));
  const release = await claimDataFolder(dataDir);
  await copyEmptyDatabase(join(dataDir, 'lens-db'));
  await release();
  return dataDir;
}

/** A network of its own for one test file, on free ports in a temporary folder that `stop` removes. */
export async function startTestDevnet(
  options: Omit<DevnetOptions, 'dataDir' | 'basePort'> = {},
): Promise<TestDevnet> {
  const dataDir = await newDataFolder();
  const { basePort, release } = await reservePorts();
  let devnet = await startDevnet({ ...options, dataDir, basePort });
  const { settings } = devnet;

  const control = async (path: string, body: object): Promise<void> => {
    await postControl(settings.rpcUrl, path, body);
  };

  return {
    ...networkControls(settings.rpcUrl),
    settings,
    dataDir,
    basePort,
    env: settingsToEnv(settings),
    fund: (address) => control('/faucet', { address }),
    setSponsorship: (address, perHour) => control('/qa/sponsorship', { address, perHour }),
    holdIndexer: (holdSeconds) => control('/qa/indexer', { holdSeconds }),
    async restart(whileStopped) {
      await devnet.stop();
      await whileStopped?.();
      devnet = await startDevnet({ ...options, dataDir, basePort });
    },
    async stop() {
      await devnet.stop();
      release();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
