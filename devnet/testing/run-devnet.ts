// A network in a process of its own, for tests that kill it. Arguments: the data folder and the base port.
import { startDevnet } from '../start';

const { settings } = await startDevnet({ dataDir: process.argv[2], basePort: Number(process.argv[3]) });
process.send(settings);
process.on('disconnect', () => process.exit());
