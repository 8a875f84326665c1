import { useEffect, useState } from 'react';

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Takes files dropped anywhere on the page, which the browser would otherwise open in its place. */
export function usePageDrop(onFiles: (files: File[]) => void): { dragging: boolean } {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    const on = (name: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      window.addEventListener(name, (event) => carriesFiles(event) && handle(event), { signal: stop.signal });
    on('dragover', (event) => {
      event.preventDefault();
      setDragging(true);
    });
    on('dragleave', (event) => event.relatedTarget || setDragging(false));
    on('drop', (event) => {
      setDragging(false);
      if (event.defaultPrevented) return;
      event.preventDefault();
      onFiles([...(event.dataTransfer?.files ?? [])]);
    });
    return () => stop.abort();
  }, [onFiles]);
  return { dragging };
}
