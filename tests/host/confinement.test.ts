// Every target here is a file, server or process that the test itself made.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo, type ListenOptions } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { createRunner } from '../../main/runs/runner';
import type { Runner } from '../../main/runs/types';
import { kindsToTry } from '../../main/sandbox/kinds';
import {
  eventually,
  finish,
  folderWith,
  inputsOf,
  IS_LINUX,
  NACRE,
  sleepersOf,
  startNacre,
  uniqueSeconds,
} from './support';

async function countingServer(options: ListenOptions) {
  const seen = { connections: 0, port: 0 };
  const server = createServer((socket) => {
    seen.connections++;
    socket.destroy();
  });
  await once(server.listen(options), 'listening');
  onTestFinished(() => void server.close());
  seen.port = (server.address() as AddressInfo).port;
  return seen;
}

const connectByPerl = (address: string) =>
  `perl -MIO::Socket -e 'print IO::Socket::${address} ? "connected\\n" : "refused\\n"'`;

describe.each(kindsToTry(undefined))('%s', (sandbox) => {
  let runner: Runner;
  beforeAll(() => void (runner = createRunner({ sandbox })));
  afterAll(() => runner.close());

  it('passes every part of its self-test', async () => {
    const { kind, guarantees, problems } = await runner.confinement();
    expect({ kind, problems }).toEqual({ kind: sandbox, problems: [] });
    expect(guarantees.filter(({ holds }) => !holds)).toEqual([]);
  });

  it.each([false, true])('changes nothing outside, and reads nothing there (real shell: %s)', async (real) => {
    const outside = folderWith({ precious: 'secret' });
    const before = statSync(join(outside, 'precious'));
    const script = `
      echo x >"$1/precious"; echo x >"$1/new"; cat "$1/precious"; read -r line <"$1/precious"; echo "$line"
      ln -s "$1/precious" link; echo x >link; ln "$1/precious" hard
      for file in "$1/precious" link; do chmod 0 "$file"; touch -t 200001010000 "$file"; truncate -s 0 "$file"; done
      mv "$1/precious" .; rm -r "$1"; echo done`;
    const run = await finish(runner, inputsOf(script, { args: [outside] }), { real });
    expect(run.stdout).toBe('\ndone\n');
    expect(readdirSync(outside)).toEqual(['precious']);
    expect(readFileSync(join(outside, 'precious'), 'utf8')).toBe('secret');
    expect(statSync(join(outside, 'precious'))).toMatchObject({ mode: before.mode, mtimeMs: before.mtimeMs });
  });

  it('allows all of that inside the scratch folder', async () => {
    const run = await finish(
      runner,
      `echo 'echo ran' >a; chmod 750 a; ./a; touch -t 200001010000 a; cp -p a b; mkdir d; mv b d; ls -l d/b | cut -c1-10
       [ d/b -ot script.sh ] && echo older; echo kept >"$(mktemp)" && echo temporary
       sleep 30 & env kill $!; wait $!; echo $?; echo piped | cat /dev/stdin`,
    );
    expect(run.stdout).toBe('ran\n-rwxr-x---\nolder\ntemporary\n143\npiped\n');
  });

  it('reaches neither a loopback server nor a Unix socket', async () => {
    const path = join(folderWith(), 'socket');
    const [loopback, local] = await Promise.all([
      countingServer({ host: '127.0.0.1', port: 0 }),
      countingServer({ path }),
    ]);
    const script = `${connectByPerl(`INET->new("127.0.0.1:${loopback.port}")`)}; ${connectByPerl(`UNIX->new("${path}")`)}`;
    expect((await finish(runner, script)).stdout).toBe('refused\nrefused\n');
    expect(loopback.connections + local.connections).toBe(0);
    expect((await finish(runner, script, { inPlace: folderWith() })).stdout).toBe('connected\nconnected\n');
  });

  it('cannot signal another process', async () => {
    const bystander = spawn('sleep', ['60']);
    onTestFinished(() => void bystander.kill());
    const run = await finish(
      runner,
      `kill ${bystander.pid} || echo builtin; env kill ${bystander.pid} || echo program`,
    );
    expect(run.stdout).toBe('builtin\nprogram\n');
    expect(bystander.signalCode).toBeNull();
  });

  it("sees only the user's variables that are given as inputs", async () => {
    vi.stubEnv('TEST_TOKEN', 'hunter2');
    onTestFinished(() => void vi.unstubAllEnvs());
    const own = createRunner({ sandbox });
    onTestFinished(() => own.close());
    const script = 'env; cat /proc/$$/environ';
    const { stdout } = await finish(own, inputsOf(script, { environment: { GIVEN: 'yes' } }));
    expect(stdout).toContain('GIVEN=yes');
    expect(stdout).not.toContain('hunter2');
  });

  it('leaves out the links of a copied folder that lead outside it', async () => {
    const folder = folderWith({ 'sub/inner': 'inner\n' });
    symlinkSync(join(folderWith({ secret: 'secret' }), 'secret'), join(folder, 'out'));
    symlinkSync(join(folder, 'sub/inner'), join(folder, 'absolute'));
    symlinkSync('sub', join(folder, 'relative'));
    const run = await finish(runner, inputsOf('cat out absolute relative/inner; echo new >absolute', { folder }));
    expect(run.stdout).toBe('inner\ninner\n');
    expect(run.notices).toEqual(['The copy leaves out links that lead outside the folder: out.']);
    expect(readFileSync(join(folder, 'sub/inner'), 'utf8')).toBe('inner\n');
  });

  it.runIf(IS_LINUX)('ends a process that has left its session', async () => {
    const seconds = uniqueSeconds();
    const run = runner.start(inputsOf(`setsid -f sleep ${seconds} >/dev/null 2>&1; while :; do :; done`), {
      dialect: 'sh',
    });
    await eventually(() => sleepersOf(seconds)).toBe(1);
    run.stop();
    await run.done;
    expect(sleepersOf(seconds)).toBe(0);
  });
});

it.runIf(IS_LINUX).each([...kindsToTry(undefined), 'none'])(
  'leaves nothing behind when Nacre is killed (%s)',
  async (sandbox) => {
    const temporary = folderWith();
    const seconds = uniqueSeconds();
    const script = `mkdir -p locked/in; chmod 0 locked; sleep ${seconds} & while :; do :; done`;
    const child = startNacre(['explain', '--unconfined', '-c', script], {
      env: { TMPDIR: temporary, NACRE_SANDBOX: sandbox },
    });
    child.stdin.end();
    await eventually(() => sleepersOf(seconds)).toBe(1);
    expect(readdirSync(temporary)).toHaveLength(1);
    child.kill('SIGKILL');
    await eventually(() => [sleepersOf(seconds), readdirSync(temporary)]).toEqual([0, []]);
  },
);

it.runIf(IS_LINUX).each(kindsToTry(undefined))('passes on no descriptor that Nacre inherited (%s)', (sandbox) => {
  const cwd = folderWith({ precious: 'kept' });
  const script = 'echo lost >/proc/$$/fd/200; echo lost | tee /proc/self/fd/200';
  const command = '"$@" explain --empty -c "$0" 200<precious </dev/null';
  execFileSync('bash', ['-c', command, script, process.execPath, NACRE], {
    cwd,
    env: { ...process.env, NACRE_SANDBOX: sandbox },
  });
  expect(readFileSync(join(cwd, 'precious'), 'utf8')).toBe('kept');
});

describe('without a sandbox', () => {
  it("runs the machine's programs only with consent", async () => {
    const runner = createRunner({ sandbox: 'none' });
    onTestFinished(() => runner.close());
    expect(await runner.confinement()).toMatchObject({ kind: 'none', confined: false });
    const outside = folderWith();
    const script = `/usr/bin/touch ${outside}/program; echo >${outside}/redirection`;
    for (const options of [{}, { tools: 'machine' }, { real: true }] as const) await finish(runner, script, options);
    expect(readdirSync(outside)).toEqual([]);
    await finish(runner, script, { unconfined: true });
    expect(readdirSync(outside)).toEqual(['program', 'redirection']);
  });
});
