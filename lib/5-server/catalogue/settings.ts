import { StemmaError } from '../../1-base/util/errors';

export function readDatabaseUrl(env: Record<string, string | undefined>): string | undefined {
  const url = env.DATABASE_URL?.trim();
  // Not quoted, since it holds a password.
  if (url && !/^postgres(ql)?:\/\//.test(url))
    throw new StemmaError('bad-setting', 'DATABASE_URL must be a URL that starts with postgres://.');
  return url || undefined;
}

export function readFirstBlock(env: Record<string, string | undefined>): number {
  const text = env.STEMMA_FIRST_BLOCK?.trim() || '0';
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new StemmaError('bad-setting', `STEMMA_FIRST_BLOCK is "${text}". It must be a block number.`);
}
