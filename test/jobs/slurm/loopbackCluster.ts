import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PROGRAMS = ['munged', 'slurmctld', 'slurmd', 'sbatch', 'squeue', 'scancel', 'scontrol', 'sinfo'];
const PATH = `${process.env.PATH}${delimiter}/usr/sbin`;

export const MAX_ARRAY_SIZE = 4;

/** Why a cluster cannot be started here, if it cannot. */
export async function obstacle() {
  const absent = PROGRAMS.filter((name) => !PATH.split(delimiter).some((folder) => existsSync(join(folder, name))));
  if (absent.length) return `${absent[0]} is not installed (Debian: slurmctld slurmd slurm-client munge)`;
  // The daemons listen on the address of the host's name.
  const { address } = await lookup(hostname(), 4).catch(() => ({ address: 'no address' }));
  if (!address.startsWith('127.')) return `the daemons would not stay on loopback: this host's name has ${address}`;
  return process.getuid?.() === 0 ? undefined : 'slurmd needs root to start jobs';
}

export async function until<Value>(what: string, probe: () => Value, seconds = 90) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(100)) {
    const value = probe();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for ${what}`);
}

async function freePorts() {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const ports = servers.map((server) => (server.address() as { port: number }).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder: string, address: string, [controllerPort, nodePort]: number[]) {
  return `ClusterName=test
SlurmctldHost=${hostname().split('.')[0]}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${userInfo().username}
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
NodeName=node NodeHostname=${hostname().split('.')[0]} NodeAddr=${address} CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
`;
}

/** A private munged, slurmctld and slurmd with two CPUs. `env` leads Slurm's commands to them and nowhere else. */
export async function startCluster() {
  const { address } = await lookup(hostname(), 4);
  const folder = mkdtempSync(join(tmpdir(), 'interpoint-slurm-'));
  chmodSync(folder, 0o755);
  for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
  writeFileSync(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
  writeFileSync(join(folder, 'slurm.conf'), configuration(folder, address, await freePorts()));
  const own = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH)_/.test(name));
  const env = { ...Object.fromEntries(own), PATH, SLURM_CONF: join(folder, 'slurm.conf') };

  const daemons: ReturnType<typeof spawn>[] = [];
  const start = (program: string, args: string[]) => daemons.unshift(spawn(program, args, { env, stdio: 'ignore' }));
  const ask = (program: string, ...args: string[]) => execFileSync(program, args, { env, encoding: 'utf8' }).trim();
  const drained = () => until('the queue to empty', () => !ask('squeue', '--noheader'));
  const stopDaemons = async () => {
    for (const daemon of daemons) if (daemon.kill()) await once(daemon, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
    start('munged', [
      '--foreground',
      ...Object.entries(files).map(([flag, end]) => `--${flag}=${folder}/munge.${end}`),
    ]);
    await until('munged', () => existsSync(join(folder, 'munge.socket')), 30);
    start('slurmctld', ['-D']);
    start('slurmd', ['-D', '-N', 'node']);
    const nodeState = () => spawnSync('sinfo', ['--noheader', '--format=%t'], { env, encoding: 'utf8' }).stdout.trim();
    await until('an idle node', () => nodeState() === 'idle', 60);
  } catch (error) {
    const logs = ['slurmctld.log', 'slurmd.log'].map((name) => join(folder, name)).filter(existsSync);
    const text = logs.map((path) => readFileSync(path, 'utf8')).join('\n');
    await stopDaemons();
    throw new Error(`Slurm did not start:\n${text}`, { cause: error });
  }
  const stop = async () => {
    try {
      ask('scancel', '--partition=main');
      await drained();
    } finally {
      await stopDaemons();
    }
  };
  return { env, ask, drained, stop };
}
