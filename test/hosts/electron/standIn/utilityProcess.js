import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

export class UtilityProcess extends EventEmitter {
  /** Undefined before `spawn` and after `exit`. */
  pid = undefined;
  #child;

  constructor(modulePath, _args, { env = process.env, stdio = 'inherit' } = {}) {
    super();
    const streams = Array.isArray(stdio) ? stdio : ['ignore', stdio, stdio];
    if (streams[0] !== 'ignore') throw new Error('stdin value other than ignore is not supported');
    const entry = fileURLToPath(new URL('./utilityChild.js', import.meta.url));
    const child = fork(entry, [modulePath], {
      env,
      execArgv: [],
      serialization: 'advanced',
      stdio: [...streams, 'ipc'],
    });
    this.#child = child;
    this.stderr = child.stderr;
    child.on('spawn', () => {
      this.pid = child.pid;
      this.emit('spawn');
    });
    // The parent gets the bare value.
    child.on('message', (message) => this.emit('message', message));
    child.on('exit', (code, signal) => {
      this.pid = undefined;
      this.emit('exit', child.killed ? 0 : (code ?? constants.signals[signal]));
    });
  }

  postMessage(message) {
    this.#child.send({ data: structuredClone(message) }, () => {});
  }

  /** Asks politely, with SIGTERM. */
  kill() {
    return this.pid !== undefined && this.#child.kill('SIGTERM');
  }
}
