/** Next calls this once, as a server starts. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== 'nodejs') return;
  if (process.env.NODE_ENV === 'production') (await import('./lib/5-server/http/log')).captureConsole();
  (await import('./lib/5-server/runtime/detach-immediates')).detachImmediates();
  (await import('./lib/5-server/runtime/share-state')).shareStateThroughCatalogue();
  (await import('./lib/5-server/runtime/start-indexer')).startIndexer();
}
