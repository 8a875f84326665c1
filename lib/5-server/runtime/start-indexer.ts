import { Indexer } from '../catalogue/indexer/indexer';
import { readFirstBlock } from '../catalogue/settings';
import { log } from '../http/log';
import { serverCatalogue } from './catalogue';
import { serverNetwork } from './network';

export function startIndexer(): void {
  const catalogue = serverCatalogue();
  if (!catalogue) return;
  const indexer = new Indexer(catalogue, serverNetwork(), {
    firstBlock: readFirstBlock(process.env),
    report: (level, message) => log(level, 'indexer', message),
  }).start();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void indexer.stop());
}
