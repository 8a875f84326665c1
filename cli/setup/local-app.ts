import { join } from 'node:path';
import { parseEther } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import type { Network } from '../../lib/1-base/network/types';
import { requireSetting } from '../../lib/1-base/settings/read';
import { chainReader } from '../../lib/2-clients/chain/client';
import { requestFunds } from '../../lib/2-clients/chain/faucet';
import { setUpLensApp } from './lens-app';
import { openSettingsFile } from './settings-file';

const FUNDING = { below: parseEther('20'), to: parseEther('90') };

/** Gives the app on the local network a Lens app of its own, as `stemma setup` would. Returns its settings. */
export async function setUpLocalApp(
  network: Network,
  dataDir: string,
  origin: string,
): Promise<Record<string, string>> {
  const { values, save } = await openSettingsFile(join(dataDir, 'app.env'));
  await save({ STEMMA_DEPLOYER_KEY: values.STEMMA_DEPLOYER_KEY ?? generatePrivateKey() });
  const key = requireSetting('STEMMA_DEPLOYER_KEY', values);
  const address = privateKeyToAddress(key);
  if ((await chainReader(network).getBalance({ address })) <= FUNDING.to + parseEther('1'))
    await requestFunds(network.faucetUrl ?? '', address);
  await setUpLensApp(network, key, {
    name: 'Stemma',
    origin,
    funding: FUNDING,
    known: values,
    save,
    say() {},
  });
  const { STEMMA_DEPLOYER_KEY: _, ...settings } = values;
  return settings as Record<string, string>;
}
