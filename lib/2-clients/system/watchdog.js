// Runs the command in its arguments and ends it when standard input closes. The operating system closes that
// pipe however the parent dies, kill -9 included, so the command never outlives the parent.
import { spawn } from 'node:child_process';

const GRACE_MS = 3000;
const [command, ...args] = process.argv.slice(2);
const child = spawn(command, args, { stdio: ['ignore', 'inherit', 'inherit'] });

// The parent ends the group if this process is killed. For when both are, as by killing every `node`,
// a shell waits in the same way on a pipe from here.
if (process.platform !== 'win32') {
  const script = `trap '' TERM; read _; kill -s KILL -- -${process.pid}`;
  spawn('/bin/sh', ['-c', script], { stdio: ['pipe', 'ignore', 'ignore'] }).on('error', () => {});
}

/** Signals the whole process group, which this process leads, to reach the command's own children too. */
function signalAll(signal) {
  if (process.platform === 'win32') child.kill(signal);
  else process.kill(-process.pid, signal);
}

let stopping = false;
function stop() {
  if (stopping) return;
  stopping = true;
  signalAll('SIGTERM');
  setTimeout(() => signalAll('SIGKILL'), GRACE_MS);
}

process.on('SIGTERM', stop);
process.stdin.on('close', stop).resume();
child.on('error', (error) => {
  console.error(`Could not run ${command}: ${error.message}`);
  process.exit(127);
});
child.on('exit', (code) => (stopping ? signalAll('SIGKILL') : process.exit(code ?? 1)));
