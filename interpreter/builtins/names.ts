import { ShellError } from '../dialect/errors';
import { BAD_NAME } from '../dialect/wording/builtins/input';
import { applyAssignment, assignTo } from '../expand/assignment';
import type { Shell } from '../state/shell';

const PLAIN_NAME = /^[A-Za-z_]\w*$/;

const FORMS = {
  plain: PLAIN_NAME,
  element: /^[A-Za-z_]\w*\[.+\]$/s,
  member: /^\.?[\p{L}_](\.?[\p{L}\d_]|\[.+\])*$/su,
  positional: /^(\d+|[\p{L}_][\p{L}\d_]*)(\[.+\])?$/su,
};

export function isPlainName(name: string): boolean {
  return PLAIN_NAME.test(name);
}

/** Throws unless `read`, `getopts` or `printf -v` can store a result under this name. */
export function checkTarget(shell: Shell, name: string, isFlagValue = false): void {
  if (isPlainName(name) || FORMS[shell.rules.resultNames].test(name)) return;
  if (shell.rules.badResultNameExits) throw new ShellError('assignment', BAD_NAME, [name], { effect: 'exit' });
  // bash takes a bad name after `-v` for a mistake of usage.
  throw new ShellError(
    'builtin',
    BAD_NAME,
    [name],
    isFlagValue && shell.rules.resultNames === 'element' ? { status: 2 } : {},
  );
}

export function storeResult(shell: Shell, name: string, text: string): void {
  if (isPlainName(name)) shell.variables.set(name, text);
  else assignTo(shell, name, text);
}

/** Stores a list as `name=(...)` does, so that zsh fills an associative array in pairs. */
export function storeList(shell: Shell, name: string, values: readonly string[]): void {
  const [, base, subscript] = /^([^[]*)(?:\[(.*)\])?$/s.exec(name) ?? [name, name];
  const before = shell.variables.lookup(base)?.value;
  const isKeyed = typeof before === 'object' && before.kind === 'associative';
  if (!(isKeyed || subscript !== undefined) || !shell.rules.listResultIsAssignment)
    return shell.variables.setArray(name, values);
  const value = { kind: 'array' as const, elements: values.map((text) => ({ value: text })) };
  const subscripts = subscript === undefined ? [] : [subscript];
  shell.world.evaluator.runNow(shell, applyAssignment(shell, { name: base, subscripts, append: false, value }));
}
