import { serveJob } from '../../util/worker-job';
import { inspectAudio } from '../pipeline';

serveJob(inspectAudio);
