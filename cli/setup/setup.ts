import { resolve } from 'node:path';
import { generatePrivateKey } from 'viem/accounts';
import { readNetworkConfig } from '../../lib/1-base/network/config';
import { coins } from '../../lib/1-base/settings/formats';
import { type Env, requireSetting, setting } from '../../lib/1-base/settings/read';
import { messageOf, StartError } from '../../lib/2-clients/system/errors';
import { type DeployOptions, deploy, envFor } from '../deploy/deploy';
import { isLive, subscribeWith } from '../webhook';
import { setUpLensApp } from './lens-app';
import { openSettingsFile } from './settings-file';

export type SetupOptions = Pick<DeployOptions, 'network' | 'rpc-url'> & {
  url?: string;
  name?: string;
  fund?: string;
  file?: string;
};

/** Anyone can make an account, so these bound what strangers can spend through Lens's API. */
const LIMITS = { user: 500, global: 20_000 };
const DEFAULT_COINS = '1';

/**
 * Takes a funded key to a working deployment, and returns its settings. Each is saved as soon as it exists,
 * so another run makes only what is missing.
 */
export async function setup(given: Env, options: SetupOptions, say: (line: string) => void): Promise<Env> {
  const path = resolve(options.file ?? 'stemma.env');
  const file = await openSettingsFile(path);
  const saved = file.values.STEMMA_NETWORK;
  const wanted = options.network ?? given.STEMMA_NETWORK?.trim();
  if (saved && wanted && saved !== wanted)
    throw new StartError(`${path} holds settings for ${saved}, not ${wanted}. Name another with --file.`);
  const known: Env = { ...given, ...file.values };
  const origin = setting('STEMMA_PUBLIC_URL', { STEMMA_PUBLIC_URL: options.url ?? known.STEMMA_PUBLIC_URL });
  if (!origin) throw new StartError('Give the site’s address with --url, such as https://music.example.');
  const fund = coins.parse(options.fund ?? DEFAULT_COINS);
  if (fund === undefined) throw new StartError(`--fund is "${options.fund}". It must be ${coins.expects}.`);
  const key = requireSetting('STEMMA_DEPLOYER_KEY', known);

  const settings: Env = {};
  const save = (more: Env): Promise<void> => file.save(Object.assign(settings, more));
  await deploy(known, options, say, { withFactory: true, save });
  await save({
    STEMMA_PUBLIC_URL: origin,
    STEMMA_BUILDER_KEY: setting('STEMMA_BUILDER_KEY', known) || generatePrivateKey(),
    ...(known.STEMMA_FIRST_BLOCK &&
      !settings.STEMMA_FIRST_BLOCK && { STEMMA_FIRST_BLOCK: known.STEMMA_FIRST_BLOCK }),
  });
  const network = readNetworkConfig({ ...(await envFor(known, options)), ...settings });
  await setUpLensApp(network, key, {
    name: options.name?.trim() || 'Stemma',
    origin,
    // Unasked, only an empty sponsorship gets money.
    funding: { below: options.fund ? fund : 1n, to: fund },
    limits: LIMITS,
    known,
    save,
    say,
  });

  const atStart = 'The webhook will be subscribed when the site starts with these settings.';
  if (await isLive(origin))
    await subscribeWith(network, origin, settings).then(
      () => say('The webhook is subscribed. Restart the site if its settings have changed.'),
      (error) => say(`${messageOf(error)} ${atStart}`),
    );
  else say(atStart);
  say(`The settings are in ${path}. It holds secrets, and not the deployer’s key, which no server needs.`);
  return settings;
}
