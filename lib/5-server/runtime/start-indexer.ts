import { setting } from '../../1-base/settings/read';
import { Indexer } from '../catalogue/indexer/indexer';
import { log } from '../http/log';
import { serverCatalogue } from './catalogue';
import { serverNetwork } from './network';

/** Starts this process's indexer, if there is a catalogue. */
export function startIndexer(): void {
  const catalogue = serverCatalogue();
  if (!catalogue) return;
  const indexer = new Indexer(catalogue, serverNetwork(), {
    firstBlock: setting('STEMMA_FIRST_BLOCK') ?? 0,
    report: (level, message) => log(level, 'indexer', message),
  }).start();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void indexer.stop());
}
