const SECRET_SETTING =
  /KEYS?$|TOKEN$|SECRET|PASSWORD|AUTH|^DATABASE_URL$|_RPC_URLS$|_HUB_URL$|_IPFS_API_URL$/;
const MIN_SECRET_LENGTH = 8;
const HIDDEN = '[hidden]';

/** Secrets that are known by their shape: age keys, tokens, and passwords in URLs. */
const SHAPES =
  /AGE-SECRET-KEY-1\w+|eyJ[\w-]+\.[\w-]+\.[\w-]+|(?<=\b(?:Bearer|Basic) )[\w.~+/=-]{8,}|(?<=:\/\/[^\s/:@]{0,200}:)[^\s/@]+(?=@)/g;

/** Of a URL, its host may be shown: an operator needs it to tell what failed. */
function secretsIn(value: string): string[] {
  return value.split(/[\s,]+/).flatMap((part) => {
    const url = URL.parse(part.replace(/^\d+=/, ''));
    if (!url?.host) return [part];
    return [
      url.password,
      ...(url.protocol.startsWith('http') ? url.pathname.split('/') : []),
      ...url.searchParams.values(),
    ];
  });
}

/** Returns a function that takes the secrets of `env` out of any text. */
export function redactorFor(env: Record<string, string | undefined>): (text: string) => string {
  const secrets = Object.entries(env)
    .flatMap(([name, value = '']) => (SECRET_SETTING.test(name) ? secretsIn(value) : []))
    .filter((secret) => secret.length >= MIN_SECRET_LENGTH)
    .sort((a, b) => b.length - a.length);
  return (text) =>
    secrets.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text).replace(SHAPES, HIDDEN);
}
