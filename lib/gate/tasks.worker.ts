import { serveJob } from '../worker-job';
import { runTask, type Tasks } from './tasks';

serveJob(({ name, args }: { name: keyof Tasks; args: unknown[] }) => runTask(name, args));
