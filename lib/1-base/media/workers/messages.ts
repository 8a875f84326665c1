import type { ErrorCode } from '../../util/errors';
import type { PreparedAudio } from '../types';

/** What the prepare worker is given. Each port leads to one encoder worker. */
export type PrepareRequest = { file: Blob; encoders: MessagePort[] };

export type PrepareReply =
  | { type: 'progress'; fraction: number }
  | { type: 'done'; audio: PreparedAudio }
  // Cloning an error loses its class and code.
  | { type: 'failed'; code: ErrorCode; message: string };

export type EncodeReply = { mp3: Uint8Array<ArrayBuffer> } | { failure: string };
