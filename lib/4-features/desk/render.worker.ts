import { serveJob } from '../../1-base/util/worker-job';
import { renderWav } from './render';

serveJob(renderWav);
