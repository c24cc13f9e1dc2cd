import { expect, test } from 'vitest';
import { runShell } from '../../interpreter';
import { decode, encode } from '../../interpreter/base/bytes';
import type { Handle } from '../../interpreter/base/system';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { createSystem } from '../../main/system';

/** Runs a script whose input claims to be a terminal, and logs its output and each change of mode in order. */
async function typeInto(dialect: Dialect, script: string, typed: string) {
  const system = createSystem();
  const log: string[] = [];
  const terminal: Handle = Object.assign(system.source(encode(typed)), {
    isTerminal: () => true,
    setTerminalMode({ echo, lines }: { echo?: boolean; lines?: boolean }) {
      const changes = [echo === false && 'hidden', lines === false && 'keys'].filter(Boolean).join(' ');
      if (changes) log.push(`<${changes}>`);
      return () => void (changes && log.push('<restored>'));
    },
  });
  const screen = () => system.relay([], (bytes) => log.push(decode(bytes)));
  const descriptors = new Map([terminal, screen(), screen()].map((handle, descriptor) => [descriptor, handle]));
  await runShell({
    system,
    dialect,
    script: { kind: 'command', text: script },
    name: 'script',
    args: [],
    environment: {},
    directory: '/',
    descriptors,
  }).result;
  return log.join('');
}

test.each<[Dialect, string, string]>([
  ['sh', 'read -p "Name? " x', 'Name? [yes]'],
  ['bash', 'read -p "Name? " x', 'Name? [yes]'],
  ['ksh', 'read "x?Name? "', 'Name? [yes]'],
  ['zsh', 'read "x?Name? "', 'Name? [yes]'],
  ['bash', 'read -sp "Key: " x', '<hidden>Key: <restored>[yes]'],
  ['zsh', 'read -s x', '<hidden><restored>[yes]'],
  ['ksh', 'read -s x', '[yes]'],
  ['bash', 'read -sn2 x', '<hidden keys><restored>[ye]'],
  ['zsh', 'read -k 2 x', '<keys><restored>[ye]'],
  ['zsh', 'read -q x', '<keys><restored>[y]'],
])('%s: %s', async (dialect, command, shown) => {
  expect(await typeInto(dialect, `${command}; printf '[%s]' "$x"`, 'yes\n')).toBe(shown);
});

test('the terminal is restored when the result cannot be stored', async () => {
  expect(await typeInto('bash', 'readonly x; read -s x', 'yes\n')).toMatch(/^<hidden><restored>.*readonly/);
});
