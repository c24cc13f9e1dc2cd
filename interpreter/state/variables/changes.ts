// What follows from a change to a variable.
import { storeScalar } from './conversion';
import { UnsupportedError } from '../../base/limits';
import { LONGEST_START, startOfText } from '../../base/text';
import { ShellError } from '../../dialect/errors';
import { ILLEGAL_NUMBER } from '../../dialect/wording/arithmetic';
import type { ValueTrace } from '../../trace/events';
import type { Shell } from '../shell';
import { IndexedArray } from './indexed-array';
import { followLocale } from './locale';
import { Attribute, attributeLetters, elementOf, type Key, type Value, type Variable } from './variable';
import { withoutRepeats } from './write';

const MOST_TRACED_ENTRIES = 200;

const WATCHERS = new Map<string, (shell: Shell, variable: Variable) => void>([
  ['PATH', (shell) => shell.hashed.clear()],
  ['LC_ALL', followLocale],
  ['LC_CTYPE', followLocale],
  ['LC_COLLATE', followLocale],
  ['LC_NUMERIC', followLocale],
  ['LANG', followLocale],
  [
    'OPTIND',
    (shell) => {
      shell.variables.optindChanges++;
      const text = shell.variables.text('OPTIND') ?? '';
      if (!/^\d+$/.test(text) && !shell.rules.optindIsInteger)
        throw new ShellError('assignment', ILLEGAL_NUMBER, [text]);
    },
  ],
  [
    'BASH_COMPAT',
    (shell) => {
      const level = shell.variables.text('BASH_COMPAT') ?? '';
      if (/^([34]\.?\d|5\.?[01])$/.test(level) && shell.rules.bashVariables)
        throw new UnsupportedError(`\`BASH_COMPAT=${level}\``);
    },
  ],
  [
    'POSIXLY_CORRECT',
    (shell) => {
      if (shell.rules.bashVariables) shell.setOption('posix', shell.variables.text('POSIXLY_CORRECT') !== undefined);
    },
  ],
]);

/** ksh members take the slow way too, as a local compound hides the members of a global one. */
export function isWatchedName(name: string): boolean {
  return WATCHERS.has(name) || name.includes('.') || name.endsWith(']');
}

function shortened(text: string): string {
  return text.length > LONGEST_START ? `${startOfText(text)}…` : text;
}

/** An index as the script writes it. Showing it decides nothing, so the rule is read unwatched. */
function shownKey(shell: Shell, key: Key): string {
  return typeof key === 'string' ? key : String(key + shell.options.rules.firstArrayIndex);
}

function traceValue(shell: Shell, value: Value | undefined): ValueTrace | undefined {
  if (typeof value !== 'object') return value && shortened(value);
  const keys = value.kind === 'indexed' ? value.indices() : value.keys(shell.options.rules);
  const entry = (key: Key): [string, string] => [shownKey(shell, key), shortened(elementOf(value, key) ?? '')];
  return { kind: value.kind, size: value.size, entries: keys.slice(0, MOST_TRACED_ENTRIES).map(entry) };
}

export function traceChange(shell: Shell, variable: Variable, key?: Key): void {
  shell.tracer?.variableChanged({
    name: variable.name,
    value: traceValue(shell, key === undefined ? variable.value : elementOf(variable.value, key)),
    key: key === undefined ? undefined : shownKey(shell, key),
    attributes: attributeLetters(variable),
    scope: variable.scope,
    temporary: variable.temporary > 0 || undefined,
  });
}

/** zsh: makes `path` agree with `PATH`, or the other way round. */
function mirror(shell: Shell, variable: Variable): void {
  const { value, details } = variable;
  const found = details.tie && shell.variables.binding(details.tie.partner);
  if (!details.tie || found?.details.tie?.partner !== variable.name || value === undefined) return;
  const partner = shell.variables.bindings.own(found);
  const { separator } = details.tie;
  if (typeof value === 'string') {
    const array = new IndexedArray(value.split(separator));
    const isUnique = variable.has(Attribute.unique);
    partner.value = isUnique ? withoutRepeats(array) : array;
    if (isUnique) shell.variables.bindings.own(variable).value = partner.value.values().join(separator);
  } else if (value.kind === 'indexed') {
    storeScalar(shell, partner, value.values().join(separator));
  }
  announce(shell, partner);
  traceChange(shell, partner);
}

function announce(shell: Shell, variable: Variable): void {
  if (variable.has(Attribute.exported)) shell.variables.exports.add(variable.name);
  else if (variable.outer) shell.variables.exports.forgetIfExported(variable.name);
  if (variable.has(Attribute.watched)) WATCHERS.get(variable.name)?.(shell, variable);
}

export function afterChange(
  shell: Shell,
  variable: Variable,
  how: 'assigned' | 'declared' | 'unset' | 'removed',
  key?: Key,
): void {
  if (how === 'removed') {
    // A function's locals end with it, and a temporary binding with its command: neither is a change to show.
    const isUnset = variable.temporary === 0 && variable.scope <= shell.variables.scope.depth;
    if (shell.tracer && isUnset) traceChange(shell, variable.holding(undefined));
    announce(shell, variable);
    const uncovered = variable.outer;
    if (uncovered?.details.tie) mirror(shell, uncovered);
    if (uncovered?.details.special && variable.details.special && uncovered.value !== undefined) {
      uncovered.details.special.set?.(shell, uncovered.value);
    }
    return;
  }
  if (shell.tracer) traceChange(shell, variable, key);
  announce(shell, variable);
  if (!variable.has(Attribute.watched) || variable.value === undefined) return;
  if (how === 'assigned') variable.details.special?.set?.(shell, variable.value);
  if (variable.details.tie && (how === 'assigned' || variable.has(Attribute.unique))) mirror(shell, variable);
}
