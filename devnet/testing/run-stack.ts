// What `stemma start` runs besides the app, for tests that kill it. Arguments: the data folder and the base port.
import { startEmbeddedCatalogue } from '../../cli/postgres/start';
import { Supervisor } from '../../cli/supervisor';
import { messageOf } from '../../lib/2-clients/system/errors';
import { settingsToEnv, startDevnet } from '../start';

const [dataDir, basePort] = [process.argv[2], Number(process.argv[3])];
const supervisor = new Supervisor();
process.on('disconnect', () => supervisor.exit(0));
try {
  const [{ settings }, databaseUrl] = await Promise.all([
    supervisor.own(startDevnet({ dataDir, basePort })),
    startEmbeddedCatalogue(supervisor, dataDir, basePort + 7),
  ]);
  process.send({ env: settingsToEnv(settings), databaseUrl });
} catch (error) {
  process.send({ failure: messageOf(error) }, () => supervisor.exit(1));
}
