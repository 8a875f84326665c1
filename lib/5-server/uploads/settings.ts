import { isLocal, readStorageConfig } from '../../1-base/network/storage-config';
import { StemmaError } from '../../1-base/util/errors';
import { readIssuers } from '../../2-clients/lens/verify-id-token';

type Env = Record<string, string | undefined>;

/** `authorization` is a whole header value. */
export type Service = { url: string; authorization?: string };

/** Holds secrets, so it stays on the server. */
export type IpfsSettings = {
  node: Service;
  pinning?: Service;
  mostFileBytes: number;
  /** For each account, in a UTC day. */
  dailyBytes: number;
  /** Empty for Lens's own. */
  issuers: string[];
};

/** The largest master, 2 GiB, with room for its encryption. */
const DEFAULT_FILE_MB = 2_150;
const DEFAULT_DAILY_MB = 10_000;
const TOKEN = /^[!-~]+$/;

/**
 * Reports every malformed storage setting at once, and quotes no URL or secret. Undefined unless IPFS is
 * the back end, and on the local network until that has supplied its node.
 */
export function readIpfsSettings(env: Env): IpfsSettings | undefined {
  const problems: string[] = [];
  const read = (name: string): string | undefined => env[name]?.trim() || undefined;

  function url(name: string): string | undefined {
    const text = read(name);
    if (!text) return undefined;
    const parsed = URL.canParse(text) ? new URL(text) : undefined;
    if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.href !== parsed.origin + parsed.pathname)
      problems.push(`${name} must be an http(s) URL with no user, password or query.`);
    return text.replace(/\/+$/, '');
  }

  function bytes(name: string, fallbackMb: number): number {
    const text = read(name) ?? String(fallbackMb);
    if (!/^[1-9]\d{0,8}$/.test(text))
      problems.push(`${name} is "${text}". It must be a whole number of megabytes, from 1.`);
    return Number(text) * 1e6;
  }

  function nodeAuthorization(): string | undefined {
    const text = read('STEMMA_IPFS_API_AUTH');
    if (!text) return undefined;
    const [, kind, secret = ''] = /^(bearer|basic):(.+)$/.exec(text) ?? [];
    if (kind === 'bearer' && TOKEN.test(secret)) return `Bearer ${secret}`;
    if (kind === 'basic' && secret.includes(':')) return `Basic ${Buffer.from(secret).toString('base64')}`;
    problems.push('STEMMA_IPFS_API_AUTH must be bearer:TOKEN or basic:USER:PASSWORD.');
    return undefined;
  }

  const { storage } = readStorageConfig(env, problems);
  const nodeUrl = url('STEMMA_IPFS_API_URL')?.replace(/\/api\/v0$/, '');
  const authorization = nodeAuthorization();
  if (storage === 'ipfs' && !nodeUrl && !isLocal(env))
    problems.push('STEMMA_IPFS_API_URL is not set. With STEMMA_STORAGE=ipfs it must be a Kubo RPC API.');

  const pinningUrl = url('STEMMA_IPFS_PINNING_URL');
  const pinningToken = read('STEMMA_IPFS_PINNING_TOKEN');
  if (!pinningUrl !== !pinningToken)
    problems.push('Set both STEMMA_IPFS_PINNING_URL and STEMMA_IPFS_PINNING_TOKEN, or neither.');
  if (pinningToken && !TOKEN.test(pinningToken))
    problems.push('STEMMA_IPFS_PINNING_TOKEN must be the token alone, with no spaces.');

  const mostFileBytes = bytes('STEMMA_IPFS_FILE_MB', DEFAULT_FILE_MB);
  const dailyBytes = bytes('STEMMA_IPFS_DAILY_MB', DEFAULT_DAILY_MB);
  if (problems.length > 0) throw new StemmaError('bad-setting', problems.join('\n'));
  if (storage !== 'ipfs' || !nodeUrl) return undefined;
  return {
    node: { url: nodeUrl, authorization },
    pinning: pinningUrl ? { url: pinningUrl, authorization: `Bearer ${pinningToken}` } : undefined,
    mostFileBytes,
    dailyBytes,
    issuers: readIssuers(env),
  };
}
