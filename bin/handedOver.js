// The entry of the process that handOver.js starts.
import { Socket } from 'node:net';

// A killed launcher forwards nothing, but the system closes its end of this pipe. We then die the way it did.
const lifeline = new Socket({ fd: 3, readable: true, writable: false });
lifeline.on('error', () => {});
lifeline.on('close', () => process.kill(process.pid, 'SIGKILL'));
lifeline.resume().unref();

await import('../out/main/cli.js');
