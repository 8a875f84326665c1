import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkSettings, setting } from './read';
import { SETTING_GROUPS, SETTINGS } from './schema';

const fromRoot = (path) => new URL(`../../../${path}`, import.meta.url).pathname;

test('.env.example is written from the schema (`npx vitest run settings -u` writes it again)', async () => {
  const entry = ([name, { about, format, default: value = '' }]) =>
    `# ${about}${format.expects === 'text' ? '' : `\n# It must be ${format.expects}.`}\n#${name}=${value}\n`;
  const groups = Object.entries(SETTING_GROUPS).flatMap(([title, group]) => [
    `### ${title}\n`,
    ...Object.entries(group).map(entry),
  ]);
  const head =
    '# Every setting, with its default. Stemma reads them from its environment: see docs/reference.md.\n';
  await expect([head, ...groups].join('\n')).toMatchFileSnapshot(fromRoot('.env.example'));
});

test('the reference lists the same settings, with the same defaults', () => {
  const rows = readFileSync(fromRoot('docs/reference.md'), 'utf8').matchAll(
    /^\| (`(?:STEMMA_|PORT|DATABASE_URL)[^|]*)\|([^|]*)\|/gm,
  );
  const documented = new Map(
    [...rows].flatMap(([, names, defaults]) =>
      names.match(/[A-Z][A-Z0-9_]+/g).map((name) => [name, defaults]),
    ),
  );
  expect([...documented.keys()].sort()).toEqual(Object.keys(SETTINGS).sort());
  for (const [name, { default: value }] of Object.entries(SETTINGS))
    if (value) expect(documented.get(name), name).toContain(`\`${value}\``);
});

test('every default is well formed', () => {
  expect(() => checkSettings({}, Object.keys(SETTINGS))).not.toThrow();
  expect(setting('STEMMA_SPONSOR_SITE_DAILY', {})).toBe(25n * 10n ** 18n);
});

test('a value follows the environment, and blank means unset', () => {
  const ports = [' 80 ', '81', ' '].map((PORT) => setting('PORT', { PORT }));
  expect(ports).toEqual([80, 81, 3000]);
});

test.for([
  ['STEMMA_GATEWAYS', 'gateway.test'],
  ['STEMMA_GATEWAYS', 'https://fine.test, ftp://gateway.test'],
  ['STEMMA_GATEWAYS', 'https://gateway.test/ipfs'],
  ['STEMMA_GATEWAYS', 'https://me@gateway.test'],
  ['STEMMA_SNS_TOPICS', 'posts'],
  ['STEMMA_LENS_APP', `0x${'0'.repeat(40)}`],
])('%s=%s is refused by name', ([name, value]) => {
  expect(() => setting(name, { [name]: value })).toThrow(`${name} is "${value}". It must be`);
});

test.for(
  Object.entries(SETTINGS).filter(([, { isSecret, format }]) => isSecret && format.expects !== 'text'),
)('a malformed %s is not quoted', ([name]) => {
  const read = () => setting(name, { [name]: 'hush hush' });
  expect(read).toThrow(`${name} is malformed`);
  expect(read).not.toThrow('hush');
});
