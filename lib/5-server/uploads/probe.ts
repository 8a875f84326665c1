import { configuredGateways, fetchFromGateway } from '../../1-base/network/gateways';
import { readStorageConfig } from '../../1-base/network/storage-config';
import type { Network } from '../../1-base/network/types';
import type { Env } from '../../1-base/settings/read';
import { nodeVersion } from './kubo';
import { checkPinning } from './pinning';
import { ServiceFailure } from './refusal';
import { type IpfsSettings, readIpfsSettings } from './settings';

export type Finding = { part: string; problem?: string };

const WAIT_MS = 3_000;
/** An identity CID holds its own content, here "stemma", so a gateway answers it without searching. */
const PROBE = { cid: 'bafkqabttorsw23lb', text: 'stemma' };

async function reach(url: string, init?: RequestInit): Promise<Response> {
  return fetch(url, { ...init, cache: 'no-store', signal: AbortSignal.timeout(WAIT_MS) }).catch(() => {
    throw new Error('It is not answering.');
  });
}

async function checkIpfsGateway(origin: string, trusted: string[]): Promise<void> {
  const signal = AbortSignal.timeout(WAIT_MS);
  const response = await fetchFromGateway(`${origin}/ipfs/${PROBE.cid}`, trusted, { signal }).catch(
    (error) => {
      throw error.code === 'download-failed' ? error : new Error('It is not answering.');
    },
  );
  if ((await response.text()) !== PROBE.text)
    throw new Error('It answers, but not with the file asked for, so it is not an IPFS gateway.');
  if (!response.headers.has('access-control-allow-origin'))
    throw new Error('It sends no Access-Control-Allow-Origin header, so browsers cannot read from it.');
}

/** No file is certain to be on these, so any answer short of a server error will do. */
async function checkOtherGateway(origin: string): Promise<void> {
  const { status } = await reach(origin, { method: 'HEAD', redirect: 'manual' });
  if (status >= 500) throw new Error(`It answered ${status}.`);
}

const finding = (part: string, check: Promise<unknown>): Promise<Finding> =>
  check.then(
    () => ({ part }),
    (error: Error) => ({ part, problem: error instanceof ServiceFailure ? error.report : error.message }),
  );

/** One finding for each configured node, pinning service and gateway. It stores nothing and never throws. */
export async function probeIpfs(env: Env): Promise<Finding[]> {
  let settings: IpfsSettings | undefined;
  let trusted: string[];
  try {
    settings = readIpfsSettings(env);
    trusted = configuredGateways(env);
  } catch (error) {
    return [{ part: 'Storage settings', problem: (error as Error).message }];
  }
  const { ipfs, ar, lens } = readStorageConfig(env).gateways;
  return Promise.all([
    ...(settings ? [finding('IPFS node', nodeVersion(settings.node))] : []),
    ...(settings?.pinning ? [finding('Pinning service', checkPinning(settings.pinning))] : []),
    ...ipfs.map((origin) => finding(`IPFS gateway ${origin}`, checkIpfsGateway(origin, trusted))),
    ...ar.map((origin) => finding(`Arweave gateway ${origin}`, checkOtherGateway(origin))),
    ...lens.map((origin) => finding(`Grove gateway ${origin}`, checkOtherGateway(origin))),
    ...trusted.map((origin) => finding(`Gateway ${origin}`, checkOtherGateway(origin))),
  ]);
}

/** Whether the node and one gateway answer. The pinning service is left out: it limits how often it is asked. */
export async function isIpfsReady({ gateways }: Network, env: Env): Promise<boolean> {
  const settings = readIpfsSettings(env);
  if (!settings) return false;
  const trusted = configuredGateways(env);
  const gateway = Promise.any(gateways.ipfs.map((origin) => checkIpfsGateway(origin, trusted)));
  return Promise.all([nodeVersion(settings.node), gateway]).then(
    () => true,
    () => false,
  );
}
