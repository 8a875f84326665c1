import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findKubo } from '../../../../cli/kubo';
import { startChild } from '../../../2-clients/system/child';

export const KUBO = findKubo();
if (!KUBO) console.warn('Kubo (`ipfs`) is not installed, so the storage tests on a real node are skipped.');

const TOKEN = 'kubo-test-token';
const ANY_LOOPBACK_PORT = '/ip4/127.0.0.1/tcp/0';

/** A real Kubo in a temporary folder, offline and on loopback. `env` points the upload route at it. */
export async function startKubo() {
  const folder = await mkdtemp(join(tmpdir(), 'stemma-kubo-'));
  const repo = ['--repo-dir', folder];
  await promisify(execFile)(KUBO, [...repo, 'init', '--profile', 'test', '--empty-repo']);
  const config = JSON.parse(await readFile(join(folder, 'config'), 'utf8'));
  config.Addresses = { API: ANY_LOOPBACK_PORT, Gateway: ANY_LOOPBACK_PORT, Swarm: [] };
  config.API.Authorizations = { stemma: { AuthSecret: `bearer:${TOKEN}`, AllowedPaths: ['/api/v0'] } };
  config.AutoConf = { Enabled: false };
  config.Plugins = { Plugins: { telemetry: { Disabled: true } } };
  await writeFile(join(folder, 'config'), JSON.stringify(config));

  const daemon = startChild(KUBO, [...repo, 'daemon', '--offline'], { output: 'capture' });
  let isRunning = true;
  void daemon.exited.then(() => {
    isRunning = false;
  });
  async function urlIn(file) {
    while (isRunning) {
      const port = /\d+$/.exec((await readFile(join(folder, file), 'utf8').catch(() => '')).trim());
      if (port) return `http://127.0.0.1:${port}`;
      await sleep(50);
    }
    throw new Error(`Kubo did not start: ${daemon.output()}`);
  }
  const [apiUrl, gatewayUrl] = [await urlIn('api'), await urlIn('gateway')];
  return {
    gatewayUrl,
    env: {
      STEMMA_IPFS_API_URL: apiUrl,
      STEMMA_IPFS_API_AUTH: `bearer:${TOKEN}`,
      STEMMA_IPFS_GATEWAYS: gatewayUrl,
      STEMMA_IPFS_PINNING_URL: '',
      STEMMA_IPFS_PINNING_TOKEN: '',
    },
    stop: () => daemon.stop().then(() => rm(folder, { recursive: true, force: true })),
  };
}
