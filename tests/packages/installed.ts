import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect } from 'vitest';

export const SLOW_MS = 600_000;

/** A folder away from the checkout, which is removed after the file's tests. */
export function useFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'nacre-packages-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), SLOW_MS);
  return folder;
}

export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { cwd })).stdout.trim();
}

/** `nacre compare` and `nacre explain` work, with a program of the machine in a pipeline. */
export function expectWorkingCommand(cwd: string, [program, ...before]: string[]): void {
  const nacre = (command: string) => {
    const args = [...before, command, '--empty', '--json', '-c', 'v="a b"; printf "%s\\n" $v | sort -r'];
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    expect(stdout, stderr).not.toBe('');
    return { exit: status, ...JSON.parse(stdout) };
  };
  expect(nacre('compare')).toMatchObject({
    exit: 1,
    results: { bash: { stdout: 'b\na\n' }, zsh: { stdout: 'a b\n' } },
  });
  expect(nacre('explain')).toMatchObject({
    exit: 0,
    pipelines: [{ stages: [{ linesOut: 2 }, { source: 'sort -r' }] }],
  });
}
