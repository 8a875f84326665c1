import { useEffect, useState } from 'react';

/** An object URL for a blob, revoked when it is no longer used. */
export function useBlobUrl(blob: Blob | undefined): string | undefined {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const created = blob && URL.createObjectURL(blob);
    setUrl(created);
    // Late, so that a picture still loading from it does not fail.
    return () => void setTimeout(() => created && URL.revokeObjectURL(created), 5_000);
  }, [blob]);
  return url;
}
