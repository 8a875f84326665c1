import { serveJob } from '../../1-base/util/worker-job';
import { runTask, type Tasks } from './tasks';

serveJob(({ name, args }: { name: keyof Tasks; args: unknown[] }) => runTask(name, args));
