export type CastDraft = { text: string; url: string };

/** Opens Farcaster's composer from outside a Mini App. */
export const composeUrl = ({ text, url }: CastDraft): string =>
  `https://farcaster.xyz/~/compose?text=${encodeURIComponent(text)}&embeds[]=${encodeURIComponent(url)}`;
