// The inside of a utility process: `process.parentPort`, and none of Node's own channel.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

const send = process.send.bind(process);
const port = Object.assign(new EventEmitter(), { postMessage: (message) => send(structuredClone(message)) });
const queued = [];
const deliver = () => {
  while (queued.length && port.listenerCount('message')) port.emit('message', { data: queued.shift(), ports: [] });
};
port.on('newListener', () => setImmediate(deliver));

process.on('message', ({ data }) => (queued.push(data), deliver()));
process.on('disconnect', () => process.exit(0));
process.on('unhandledRejection', (reason) => console.warn(reason));
const on = process.on.bind(process);
process.on = (name, listener) => (name === 'message' || name === 'disconnect' ? process : on(name, listener));
Object.assign(process, { type: 'utility', parentPort: port, send: undefined });

await import(pathToFileURL(process.argv[2]));
