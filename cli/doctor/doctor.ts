import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import type { Env } from '../../lib/1-base/settings/read';
import { reasonOf } from '../../lib/1-base/util/errors';
import { readIfPresent } from '../../lib/2-clients/system/files';
import { redactorFor } from '../../lib/5-server/http/redact';
import { probeIpfs } from '../../lib/5-server/uploads/probe';
import { localEnv } from '../local-env';
import { readSettings } from '../settings';
import { type Check, checksFor } from './checks';
import { lensAppChecks } from './lens-app';

/** The result of one check. */
export type Finding = { part: string; ok: boolean; detail?: string };

const WAIT_SECONDS = 15;

async function examine({ part, setting, run }: Check): Promise<Finding> {
  const late = sleep(WAIT_SECONDS * 1000, undefined, { ref: false }).then(() => {
    throw new Error(`no answer in ${WAIT_SECONDS} seconds`);
  });
  return Promise.race([run(), late]).then(
    (detail) => ({ part, ok: true, detail }),
    (error) => ({ part, ok: false, detail: `${reasonOf(error).replace(/\.$/, '')}. Check ${setting}.` }),
  );
}

/** Runs every check of `stemma doctor`. Throws if a setting is malformed, since nothing can be tried then. */
export async function diagnose(given: Env): Promise<Finding[]> {
  const { databaseUrl, dataDir } = readSettings(given);
  const env = await localEnv(given);
  const network = readNetworkConfig(env);
  const catalogueUrl = databaseUrl ?? (await readIfPresent(join(dataDir, 'catalogue', 'url')));
  const [services, storage] = await Promise.all([
    Promise.all([...checksFor(env, network, catalogueUrl), ...lensAppChecks(env, network)].map(examine)),
    probeIpfs(env),
  ]);
  const findings = [
    ...services,
    ...storage.map(({ part, problem }) => ({ part, ok: !problem, detail: problem })),
  ];
  const redact = redactorFor(env);
  return findings.map(({ detail, ...finding }) => ({ ...finding, detail: detail && redact(detail) }));
}

export const formatFinding = ({ part, ok, detail }: Finding): string =>
  `${ok ? 'ok    ' : 'FAILED'}  ${part}${detail ? `: ${detail}` : ''}`;
