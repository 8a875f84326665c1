import { setting } from '../../1-base/settings/read';

/**
 * Where people reach this Stemma: STEMMA_PUBLIC_URL, or else the origin that the caller used, which behind
 * a proxy is not the one we listen on.
 */
export function publicOrigin(headers: Pick<Headers, 'get'>, fallback = 'http://localhost'): string {
  const first = (name: string): string | undefined => headers.get(name)?.split(',')[0]?.trim();
  const claimed = `${first('x-forwarded-proto') === 'https' ? 'https' : 'http'}://${first('x-forwarded-host') ?? first('host')}`;
  const chosen = [setting('STEMMA_PUBLIC_URL') ?? '', claimed].find((url) => URL.canParse(url));
  return new URL(chosen ?? fallback).origin;
}

/** `publicOrigin` for a request. */
export const originOf = ({ headers, url }: Request): string => publicOrigin(headers, url);
