// How bash and zsh write variables out.
import { quote } from '../../syntax/quote';
import type { Shell } from '../shell';
import { typeCommand as kshCommand } from './compound-text';
import { valueOf } from './read';
import { Attribute, attributeLetters, FLOAT, type ArrayValue, type Value, type Variable } from './variable';

/** ksh's `${@name}`, which is empty until a plain variable has a value. */
export function typeCommand(shell: Shell, variable: Variable): string {
  if (variable.value === undefined && !variable.has(Attribute.compound)) return '';
  let bases = '';
  for (let base = variable.details.type?.base; base; base = base.base) bases = `${base.name}.${bases}`;
  return bases + kshCommand(shell, variable);
}

function bashKey(key: string): string {
  return key === '@' || quote(key, 'bash-set') !== key ? quote(key, 'bash-declare') : key;
}

export function bashArrayText(shell: Shell, array: ArrayValue): string {
  const entry = (key: string | number, text = ''): string => `[${key}]=${quote(text, 'bash-declare')}`;
  if (array.kind === 'indexed')
    return `(${array
      .indices()
      .map((index) => entry(index, array.get(index)))
      .join(' ')})`;
  return `(${array
    .keys(shell.rules)
    .map((key) => `${entry(bashKey(key), array.get(key))} `)
    .join('')})`;
}

/** What bash's `declare -p` prints. */
export function bashDeclaration(shell: Shell, variable: Variable, command = 'declare'): string {
  const value = valueOf(shell, variable);
  const start = `${command} -${attributeLetters(variable.holding(value ?? variable.value)) || '-'} ${variable.name}`;
  if (value === undefined || variable.has(Attribute.unassigned)) return start;
  return `${start}=${typeof value === 'string' ? quote(value, 'bash-declare') : bashArrayText(shell, value)}`;
}

/** What bash's `${name@A}` gives. */
export function declarationOf(shell: Shell, variable: Variable): string {
  const { name, value } = variable;
  if (typeof value !== 'string') return bashDeclaration(shell, variable);
  const letters = attributeLetters(variable);
  return `${letters && `declare -${letters} `}${name}=${quote(value, 'bash-transform')}`;
}

/** zsh lists the value as it was assigned, without padding or a base. */
export function zshValueText(shell: Shell, variable: Variable, hasLines = false): string {
  const value = valueOf(shell, variable) ?? '';
  if (typeof value === 'string') {
    const { unformatted } = variable;
    const isPlain = unformatted === undefined || variable.has(FLOAT) || variable.details.special;
    return quote(isPlain ? (variable.has(FLOAT) ? value.trim() : value) : String(unformatted), 'zsh');
  }
  const items =
    value.kind === 'indexed'
      ? value.values().map((text) => quote(text, 'zsh'))
      : [...value.entries()]
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([key, text]) => `[${quote(key, 'zsh')}]=${quote(text, 'zsh')}`);
  if (hasLines) return items.length === 0 ? '()' : `(\n${items.map((item) => `  ${item}\n`).join('')})`;
  return items.length === 0 && value.kind === 'associative' ? '( )' : `( ${items.join(' ')} )`;
}

export function zshType(variable: Variable, value: Value | undefined): string {
  if (typeof value === 'object') return value.kind === 'indexed' ? 'array' : 'association';
  return variable.has(Attribute.integer) ? 'integer' : variable.has(FLOAT) ? 'float' : 'scalar';
}

/** zsh sets these when it starts, and then treats them like any other variable. */
const ORDINARY =
  /^((CPU|MACH|OS)TYPE|HOST|KEYTIMEOUT|LISTMAX|(LOG|MAIL)CHECK|TIMEFMT|TMPPREFIX|TTY|VENDOR|signals|ZSH_(?!EVAL|SUB)\w+)$/;

/** Whether zsh calls it special. */
export function isSpecial({ name, details }: Variable): boolean {
  return details.rule ? !ORDINARY.test(name) : /^(HOME|IFS|TERM|LANG|LC_[A-Z]+|PS\d)$/.test(name);
}

/** zsh's `${(t)name}`. */
export function typeWords(shell: Shell, variable: Variable): string {
  const { tie } = variable.details;
  const words: [string, boolean][] = [
    [zshType(variable, valueOf(shell, variable)), true],
    ['local', variable.scope > 0],
    ['left', variable.has(Attribute.left)],
    ['right_blanks', variable.has(Attribute.right)],
    ['right_zeros', variable.has(Attribute.zeros)],
    ['lower', variable.has(Attribute.lower)],
    ['upper', variable.has(Attribute.upper)],
    ['readonly', variable.has(Attribute.readonly)],
    ['tag', variable.has(Attribute.tagged)],
    ['tied', tie !== undefined],
    ['export', variable.has(Attribute.exported)],
    ['unique', variable.has(Attribute.unique)],
    ['hide', variable.has(Attribute.hide)],
    ['hideval', variable.has(Attribute.hideValue)],
    ['special', isSpecial(variable)],
  ];
  return words.flatMap(([word, holds]) => (holds ? word : [])).join('-');
}
