import { sdk } from '@farcaster/miniapp-sdk';
import type { EIP1193Provider } from 'viem';
import type { CastDraft } from './compose';

/** The Farcaster client in which this page runs. */
export type Host = {
  /** Absent if the client has no wallet, or one that lacks our chain. */
  wallet?: EIP1193Provider;
  composeCast(draft: CastDraft): Promise<unknown>;
  openInBrowser(url: string): Promise<void>;
};

/**
 * Connects to the Farcaster client.
 * Dismisses the client's splash screen. Never settles if what surrounds the page is no Farcaster client.
 */
export async function connectToHost(chainId: number): Promise<Host> {
  await sdk.actions.ready();
  // Older clients have neither call.
  const [chains, provider] = await Promise.all([
    sdk.getChains().catch((): string[] => []),
    sdk.wallet.getEthereumProvider(),
  ]);
  // Without this, a phone's back gesture closes the app and stops the music.
  sdk.back.enableWebNavigation().catch(() => {});
  return {
    wallet: chains.includes(`eip155:${chainId}`) ? (provider as EIP1193Provider | undefined) : undefined,
    composeCast: ({ text, url }) => sdk.actions.composeCast({ text, embeds: [url] }),
    openInBrowser: (url) => sdk.actions.openUrl(url),
  };
}
