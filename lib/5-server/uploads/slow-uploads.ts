import { subscribe } from 'node:diagnostics_channel';
import type { Server } from 'node:http';

/** The largest master at about 1.2 Mbit/s. */
const REQUEST_MS = 4 * 3_600_000;

/**
 * Lengthens the server's request timeout.
 * Node ends any request after five minutes, too soon for a master on a home line, and Next has no setting.
 */
export function allowSlowUploads(): void {
  subscribe('http.server.request.start', (message) => {
    (message as { server: Server }).server.requestTimeout = REQUEST_MS;
  });
}
