import type { Context } from '../context';

type Resolver = (
  parent: Record<string, string | undefined>,
  args: MediaArgs,
  context: Context,
) => string | undefined;

interface MediaArgs {
  request: { useOriginal?: boolean | null };
}

/**
 * Stands for the address of the copy on Lens's CDN. The local Grove or IPFS gateway serves it, but as on Lens it is
 * not the file's own address, so an app that stores it has lost the original.
 */
export function snapshotUrl(uri: string, { groveUrl, ipfsUrl }: Context): string {
  const url = uri.replace(/^lens:\/\//, `${groveUrl}/`).replace(/^ipfs:\/\/(ipfs\/)?/, `${ipfsUrl}/ipfs/`);
  return [groveUrl, ipfsUrl].some((base) => url.startsWith(`${base}/`)) && !url.includes('?')
    ? `${url}?snapshot`
    : url;
}

const uriField =
  (field: string): Resolver =>
  (parent, { request }, context) => {
    const uri = parent[field];
    return !uri || request.useOriginal ? uri : snapshotUrl(uri, context);
  };

export const mediaTypes = {
  AccountMetadata: { picture: uriField('picture'), coverPicture: uriField('coverPicture') },
  MediaAudio: { item: uriField('item'), cover: uriField('cover') },
  MediaImage: { item: uriField('item') },
  MediaVideo: { item: uriField('item'), cover: uriField('cover') },
};
