import { exposeToIframe } from '@farcaster/miniapp-host';

// Runs in the browser: a Farcaster client, made of Farcaster's own host package. Its wallet is the test's.

const query = new URLSearchParams(location.search);
const iframe = document.createElement('iframe');
iframe.src = query.get('app');
iframe.title = 'Mini App';
iframe.style.cssText = 'position: fixed; inset: 0; width: 100%; max-width: 424px; height: 100%; border: 0';
document.body.append(iframe);

window.calls = [];
const noting =
  (name, result) =>
  (...args) => {
    window.calls.push([name, ...args]);
    return result;
  };

window.addEventListener(
  'eip6963:announceProvider',
  ({ detail }) =>
    exposeToIframe({
      iframe,
      miniAppOrigin: new URL(iframe.src).origin,
      ethProvider: detail.provider,
      sdk: {
        context: { client: { clientFid: 9152, added: false }, user: { fid: 2 } },
        getChains: () => query.getAll('chain'),
        getCapabilities: () => [
          'wallet.getEthereumProvider',
          'actions.ready',
          'actions.composeCast',
          'actions.openUrl',
        ],
        eip6963RequestProvider() {},
        updateBackState() {},
        ready: noting('ready'),
        openUrl: noting('openUrl'),
        composeCast: noting('composeCast', { cast: null }),
      },
    }),
  { once: true },
);
window.dispatchEvent(new Event('eip6963:requestProvider'));
