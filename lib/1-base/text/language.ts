const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });

export const languageName = (code: string): string => names.of(code) ?? code;

/** Every two-letter language the platform can name, by name. Retired codes such as `iw` are left out. */
export function listLanguages(): [code: string, name: string][] {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  return letters
    .flatMap((first) => letters.map((second) => first + second))
    .filter((code) => names.of(code) && (code === 'tl' || new Intl.Locale(code).language === code))
    .map((code): [string, string] => [code, languageName(code)])
    .sort((a, b) => a[1].localeCompare(b[1], 'en'));
}
