import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { startDaemon } from '../../src/cli/daemon.js';
import { DispatchClient } from '../../src/client/index.js';
import { openDatabase } from '../../src/store/database.js';
import { TokenStore } from '../../src/store/tokens.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';

export const ADMIN = 'admin-secret';
export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export const DEPOT = { lat: 50.94, lon: 6.96 };

export const FLEET = {
  depots: [{ id: 'north', location: DEPOT }],
  vehicleTypes: [{ id: 'van', capacity: [100], batteryKwh: 50, kwhPerKm: 0.25 }],
  vehicles: [
    { id: 'van-1', type: 'van', start: 'north', soc: 90, skills: ['one'] },
    { id: 'van-2', type: 'van', start: 'north', soc: 90, skills: ['two'] },
  ],
  chargers: [{ id: 'c1', location: { lat: 50.96, lon: 6.96 }, powerKw: 50, plugs: 2 }],
};

/** A delivery for van-1, some 29 km of road from the depot. */
export function order(id, more = {}) {
  const delivery = { location: { lat: 51.14, lon: 6.96 } };
  return { id, size: [1], skills: ['one'], delivery, ...more };
}

/** Waits, however loaded the machine is, until `check` gives something true without throwing. */
export function until(check) {
  const attempt = async () => {
    const result = await check();
    if (!result) throw new Error(`never true: ${check}`);
    return result;
  };
  return vi.waitFor(attempt, { timeout: 45_000, interval: 10 });
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'voltroute-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as { port: number };
  await once(server.close(), 'close');
  return port;
}

/** Plain HTTP and WebSockets, and the typed client, for the daemon at an address. */
function callersOf(url) {
  return {
    url,
    api: new DispatchClient({ url, token: ADMIN }),
    call: async (route, { token = ADMIN, body, headers }: any = {}) => {
      const [method, path] = route.split(' ');
      const isRaw = typeof body === 'string' || body instanceof Uint8Array;
      const response = await fetch(url + path, {
        method,
        body: isRaw ? body : JSON.stringify(body),
        headers: {
          'content-type': 'application/json',
          ...(token && { authorization: `Bearer ${token}` }),
          ...headers,
        },
      });
      const text = await response.text();
      const isJson = response.headers.get('content-type')?.includes('json');
      return {
        status: response.status,
        headers: response.headers,
        body: isJson ? JSON.parse(text) : text,
      };
    },
    connect: (path, options?) => connect(url.replace('http', 'ws') + path, options),
  };
}

async function connect(address, { token = ADMIN, ...options }: any = {}) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const socket = new WebSocket(address, { headers, ...options });
  const frames: any[] = [];
  socket.on('message', (bytes: Buffer) => frames.push(JSON.parse(bytes.toString())));
  const closed = new Promise((resolve) => socket.once('close', resolve));
  await once(socket, 'open');
  socket.on('error', () => {});
  onTestFinished(() => socket.terminate());
  return {
    socket,
    frames,
    closed,
    send: (frame) => socket.send(typeof frame === 'string' ? frame : JSON.stringify(frame)),
    /** The first frame of a type that passes a check. */
    frame: (type, check: any = () => true) =>
      until(() => frames.find((frame) => frame.type === type && check(frame))),
  };
}

/** A daemon in this process, on a real port and a real file, with `FLEET` unless told otherwise. */
export async function runDaemon({
  fleet = FLEET,
  demoActions,
  logger,
  clock,
  ...settings
}: any = {}) {
  const { db = join(scratchFolder(), 'fleet.db') } = settings;
  const quiet = { log: { level: 'error' }, nightly: { enabled: false }, iterations: 20 };
  const daemon = await startDaemon({
    settings: { port: 0, adminToken: ADMIN, ...quiet, ...settings, db },
    pool: createInlinePool(),
    demoActions,
    logger,
    clock,
  });
  onTestFinished(() => daemon.close());
  if (fleet) daemon.live.putFleet(structuredClone(fleet), { by: 'test' });
  await daemon.live.settled();
  const withTokens = (use) => {
    const database = openDatabase(db, { shared: true });
    const result = use(new TokenStore(database));
    database.close();
    return result;
  };
  return {
    ...daemon,
    ...callersOf(daemon.url),
    db,
    token: (role, vehicle?) =>
      withTokens((it) => it.create({ name: vehicle ?? role, role, vehicle }, 1)),
    revoke: (name) => withTokens((it) => it.revoke(name, 2)),
  };
}

/** The built command, in a process of its own. `wrapper` is a program that starts it. */
export function runCommand(args, { env = {}, cwd = tmpdir(), wrapper = [] }: any = {}) {
  const [program, ...rest] = [...wrapper, process.execPath, MAIN, ...args];
  const child = spawn(program, rest, { cwd, env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

export async function serve(db, { env = { VOLTROUTE_ADMIN_TOKEN: ADMIN }, ...options }: any = {}) {
  const command = runCommand(['serve', '--port', '0', '--db', db, '--tick', '0.5'], {
    env: { VOLTROUTE_NIGHTLY_ENABLED: 'false', ...env },
    ...options,
  });
  const { child, output } = command;
  await until(() => output.stdout.includes('\n') || child.exitCode !== null);
  const url = /listening on (\S+)/.exec(output.stdout)?.[1];
  if (!url) throw new Error(`the daemon did not start: ${output.stderr}`);
  return { ...command, ...callersOf(url) };
}
