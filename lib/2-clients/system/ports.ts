import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import { errorCode, messageOf, StartError } from './errors';

export const LOOPBACK = '127.0.0.1';

export class PortTakenError extends StartError {
  override name = 'PortTakenError';
}

/** Starts a server listening. A failure is a `StartError` that says what to do. */
export async function listen(server: Server, port: number, service: string, host = LOOPBACK): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    if (errorCode(cause) !== 'EADDRINUSE') {
      throw new StartError(`Cannot listen on ${host}:${port} for ${service}: ${messageOf(cause)}`, { cause });
    }
    throw new PortTakenError(
      `Port ${port}, which ${service} needs, is in use. Stop what holds it, or set PORT to another number.`,
      { cause },
    );
  }
}

export async function assertPortFree(port: number, service: string, host = LOOPBACK): Promise<void> {
  const probe = createServer();
  await listen(probe, port, service, host);
  await once(probe.close(), 'close');
}
