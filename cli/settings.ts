import { isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import { readNetworkConfig } from '../lib/1-base/network/config';
import {
  badSetting,
  checkSettings,
  type Env,
  namesIn,
  type SettingName,
  setting,
} from '../lib/1-base/settings/read';
import { SETTING_GROUPS, SETTINGS } from '../lib/1-base/settings/schema';
import { LOOPBACK } from '../lib/2-clients/system/ports';
import { readFarcasterSettings } from '../lib/5-server/farcaster/settings';
import { readAuthorizationSettings, readSponsorSettings } from '../lib/5-server/sponsor/settings';
import { readIpfsSettings } from '../lib/5-server/uploads/settings';

/** The settings that the `stemma` command itself needs. */
export interface Settings {
  port: number;
  host: string;
  dataDir: string;
  publicUrl: string | undefined;
  /** Without it, the catalogue is embedded. */
  databaseUrl: string | undefined;
  firstBlock: number;
  /** Present when the local network is to run. */
  local?: {
    latencyMs: number;
    logCap: { maxBlocks: number | undefined; maxResults: number | undefined };
    rateLimit: { requests: number; perSeconds: number } | undefined;
    apiKey: string | undefined;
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

const MAX_LOCAL_PORT = 65_535 - 9;

export const dataDirOf = (env: Env): string => resolve(setting('STEMMA_DATA', env));

/** The URL at which this machine reaches the app. */
export function appOrigin({ host, port }: Settings): string {
  if ([LOOPBACK, '0.0.0.0', '::'].includes(host)) return `http://localhost:${port}`;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Checks every setting before anything slow starts. */
export function readSettings(env: Env): Settings {
  const isLocal = setting('STEMMA_NETWORK', env) === 'local';
  const { 'The local network': localOnly } = SETTING_GROUPS;
  const isRead = (name: SettingName): boolean =>
    name !== 'STEMMA_DEPLOYER_KEY' && (isLocal || !(name in localOnly));
  checkSettings(env, namesIn(SETTINGS).filter(isRead));
  // Each of these checks the settings that must come together.
  for (const read of [
    readFarcasterSettings,
    readIpfsSettings,
    readSponsorSettings,
    readAuthorizationSettings,
  ])
    read(env);
  const common = {
    port: setting('PORT', env),
    host: setting('STEMMA_HOST', env) ?? (isLocal ? LOOPBACK : '0.0.0.0'),
    dataDir: dataDirOf(env),
    publicUrl: setting('STEMMA_PUBLIC_URL', env),
    databaseUrl: setting('DATABASE_URL', env),
    firstBlock: setting('STEMMA_FIRST_BLOCK', env) ?? 0,
  };
  if (!isLocal) {
    readNetworkConfig(env);
    return common;
  }

  if (common.port > MAX_LOCAL_PORT)
    throw badSetting(
      `PORT is "${common.port}". The local network needs the next nine, so it must be at most ${MAX_LOCAL_PORT}.`,
    );
  const logCap = setting('STEMMA_LOCAL_LOG_CAP', env);
  const requests = setting('STEMMA_LOCAL_REQUESTS_PER_SECOND', env);
  return {
    ...common,
    local: {
      minHeight: setting('STEMMA_LOCAL_BLOCKS', env),
      latencyMs: setting('STEMMA_LOCAL_LATENCY_MS', env),
      logCap: { maxBlocks: logCap, maxResults: logCap },
      rateLimit: requests ? { requests, perSeconds: 1 } : undefined,
      apiKey: setting('STEMMA_LENS_API_KEY', env),
      otherRpcUrls: setting('STEMMA_CHAIN_RPC_URLS', env) ?? {},
      keyholderKeys: ([1, 2, 3] as const).map((number) =>
        setting(`STEMMA_LOCAL_KEYHOLDER_${number}_KEYS`, env),
      ),
      dataDir: common.dataDir,
      hasDemo: setting('STEMMA_DEMO', env) === 'on',
      accessTokenSeconds: setting('STEMMA_LOCAL_TOKEN_SECONDS', env),
      authorizationMs: setting('STEMMA_LOCAL_AUTHORIZATION_MS', env),
      sponsoredPerHour: setting('STEMMA_LOCAL_SPONSORED_PER_HOUR', env),
    },
  };
}
