import { serveJob } from '../../worker-job';
import { inspectAudio } from '../pipeline';

serveJob(inspectAudio);
