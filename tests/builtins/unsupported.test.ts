import { expect, test } from 'vitest';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { runCase } from '../support/run';

test.each<[Dialect, string, string]>([
  ['bash', 'complete -W a b', 'the builtin `complete`'],
  ['bash', 'compgen -A user', '`compgen -A user`'],
  ['ksh', 'hist', 'the builtin `hist`'],
  ['zsh', 'zle -N widget', 'the builtin `zle`'],
  ['zsh', 'zmodload zsh/net/tcp', '`zmodload zsh/net/tcp`'],
  ['bash', 'shopt -s compat31', 'the option `compat31`'],
  ['bash', 'shopt -u extquote', 'turning off the option `extquote`'],
  ['bash', 'set -H -o history', 'history expansion'],
  ['bash', 'cd --help', '`cd --help`'],
  ['bash', 'ulimit -q 1', 'changing this limit'],
  ['ksh', 'printf %T 29.02.2020', 'the date `29.02.2020` in `printf %T`'],
  ['ksh', "getopts '[+NAME?x]' option --html", 'the help that `getopts` generates for `--html`'],
])('%s: `%s` ends the run and is not blamed on the script', async (dialect, command, feature) => {
  const { stdout, stderr, stopped } = await runCase(`echo before\n${command}\necho after`, { dialect });
  expect({ stdout, stderr }).toEqual({ stdout: 'before\n', stderr: '' });
  expect(stopped).toEqual({ reason: 'unsupported', message: `Nacre does not support ${feature} yet`, line: 2 });
});

test.each<[Dialect, string]>([
  ['sh', 'compgen'],
  ['ksh', 'compgen'],
  ['bash', 'zle'],
])('%s does not have `%s` at all', async (dialect, name) => {
  const { status, stopped } = await runCase(name, { dialect });
  expect({ status, stopped }).toEqual({ status: 127, stopped: undefined });
});

test('a huge width stops at the limit instead of filling the memory', async () => {
  const { stopped } = await runCase(`printf '%999999999999s' x`, { dialect: 'bash' });
  expect(stopped?.reason).toBe('limit');
});
