import { serveJob } from '../worker-job';
import { renderWav } from './render';

serveJob(renderWav);
