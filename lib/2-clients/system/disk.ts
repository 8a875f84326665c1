import { statfs } from 'node:fs/promises';
import { causeChain } from '../../1-base/util/errors';
import { errorCode, StartError } from './errors';

/** Node's two codes, and Postgres's. */
const NO_ROOM: unknown[] = ['ENOSPC', 'EDQUOT', '53100'];

/** What the services tell their clients, who have no use for a path. */
export const DISK_FULL = 'The local network’s disk is full';

export class DiskFullError extends StartError {
  override name = 'DiskFullError';

  constructor(path: string, options?: ErrorOptions) {
    super(`The disk is full, so ${path} cannot be written. Make room and try again.`, options);
  }
}

export const isDiskFull = (error: unknown): boolean =>
  causeChain(error).some((cause) => cause instanceof DiskFullError || NO_ROOM.includes(errorCode(cause)));

/** A `DiskFullError` if that is why writing `path` failed, and otherwise the error as it is. */
export const explainWrite = (path: string, error: unknown): unknown =>
  isDiskFull(error) ? new DiskFullError(path, { cause: error }) : error;

export async function hasRoom(folder: string, bytes: number): Promise<boolean> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize >= bytes;
}
