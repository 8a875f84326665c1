import { isIP, isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import type { ConditionOptions } from '../devnet/gateway/conditions';
import { StartError } from '../devnet/system/errors';
import { LOOPBACK } from '../devnet/system/ports';
import { readNetworkConfig, readNetworkName } from '../lib/1-base/network/config';
import { isWebUrl, readOtherRpcUrls } from '../lib/1-base/network/gate-config';
import { readGateways } from '../lib/1-base/network/gateways';
import { readDatabaseUrl, readFirstBlock } from '../lib/5-server/catalogue/settings';
import { readFarcasterSettings } from '../lib/5-server/farcaster/settings';
import { readRateLimit } from '../lib/5-server/http/request-guard';
import { readAuthorizationSettings, readSponsorSettings } from '../lib/5-server/sponsor/settings';
import { readIpfsSettings } from '../lib/5-server/uploads/settings';
import { readTopicFilter } from '../lib/5-server/webhook/settings';

export type Env = Record<string, string | undefined>;

export interface Settings {
  port: number;
  host: string;
  dataDir: string;
  publicUrl: string | undefined;
  /** Without it, the catalogue is embedded. */
  databaseUrl: string | undefined;
  firstBlock: number;
  /** Present when the local network is to run. */
  local?: ConditionOptions & {
    minHeight: number | undefined;
    dataDir: string;
    hasDemo: boolean;
    accessTokenSeconds: number | undefined;
    sponsoredPerHour: number | undefined;
    authorizationMs: number | undefined;
    keyholderKeys: (string | undefined)[];
    otherRpcUrls: Record<number, string>;
  };
}

const LOCAL_NETWORK_PORTS = 9;

export const dataDirOf = (env: Env): string => resolve(env.STEMMA_DATA?.trim() || '.stemma');

export function appOrigin({ host, port }: Settings): string {
  if ([LOOPBACK, '0.0.0.0', '::'].includes(host)) return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

export function readPublicUrl(env: Env): string | undefined {
  const text = env.STEMMA_PUBLIC_URL?.trim();
  if (!text) return undefined;
  if (isWebUrl(text) && new URL(text).pathname === '/') return new URL(text).origin;
  throw new StartError(
    `STEMMA_PUBLIC_URL is "${text}". It must be an origin, such as https://music.example.`,
  );
}

/** Checks every setting before anything slow starts. */
export function readSettings(env: Env): Settings {
  const isLocal = readNetworkName(env) === 'local';
  const port = readInteger(env, 'PORT', 1, 65_535 - (isLocal ? LOCAL_NETWORK_PORTS : 0)) ?? 3000;
  const host = env.STEMMA_HOST?.trim() || (isLocal ? LOOPBACK : '0.0.0.0');
  if (!isIP(host) && !/^[a-z0-9]([a-z0-9.-]*[a-z0-9])?$/i.test(host)) {
    throw new StartError(
      `STEMMA_HOST is "${host}". It must be an IP address or a host name, such as 0.0.0.0.`,
    );
  }
  const publicUrl = readPublicUrl(env);
  readFarcasterSettings(env);
  readTopicFilter(env);
  readGateways(env.STEMMA_GATEWAYS);
  readIpfsSettings(env);
  readSponsorSettings(env);
  readAuthorizationSettings(env);
  const dataDir = dataDirOf(env);
  readRateLimit(env);
  const common = {
    port,
    host,
    dataDir,
    publicUrl,
    databaseUrl: readDatabaseUrl(env),
    firstBlock: readFirstBlock(env),
  };
  if (!isLocal) {
    readNetworkConfig(env);
    return common;
  }

  const demo = env.STEMMA_DEMO?.trim() || 'on';
  if (demo !== 'on' && demo !== 'off') throw new StartError(`STEMMA_DEMO is "${demo}". Use on or off.`);
  const problems: string[] = [];
  const otherRpcUrls = readOtherRpcUrls(env, problems);
  if (problems.length > 0) throw new StartError(problems.join('\n'));
  const logCap = readInteger(env, 'STEMMA_LOCAL_LOG_CAP', 1, 1_000_000_000);
  const requests = readInteger(env, 'STEMMA_LOCAL_REQUESTS_PER_SECOND', 1, 1_000_000);
  return {
    ...common,
    local: {
      minHeight: readInteger(env, 'STEMMA_LOCAL_BLOCKS', 0, 1_000_000_000),
      latencyMs: readInteger(env, 'STEMMA_LOCAL_LATENCY_MS', 0, 60_000),
      logCap: { maxBlocks: logCap, maxResults: logCap },
      rateLimit: requests ? { requests, perSeconds: 1 } : undefined,
      apiKey: env.STEMMA_LENS_API_KEY?.trim() || undefined,
      otherRpcUrls,
      keyholderKeys: [1, 2, 3].map(
        (number) => env[`STEMMA_LOCAL_KEYHOLDER_${number}_KEYS`]?.trim() || undefined,
      ),
      dataDir,
      hasDemo: demo === 'on',
      accessTokenSeconds: readInteger(env, 'STEMMA_LOCAL_TOKEN_SECONDS', 1, 604_800),
      authorizationMs: readInteger(env, 'STEMMA_LOCAL_AUTHORIZATION_MS', 1, 600_000),
      sponsoredPerHour: readInteger(env, 'STEMMA_LOCAL_SPONSORED_PER_HOUR', 0, 1_000_000_000),
    },
  };
}

function readInteger(env: Env, name: string, min: number, max: number): number | undefined {
  const text = env[name]?.trim();
  if (!text) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new StartError(`${name} is "${text}". It must be a whole number from ${min} to ${max}.`);
}
