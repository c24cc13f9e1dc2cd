// How ksh writes variables out.
import { quote } from '../../syntax/quote';
import type { Shell } from '../shell';
import { HEX_DIGITS } from './conversion';
import { membersOf } from './members';
import { innerVariable, valueOf } from './read';
import { resolve } from './references';
import { Attribute, elementOf, NUMERIC, type ArrayValue, type Key, type Variable } from './variable';

/** On one line, as `typeset -p` and `print -C` do, or indented, as `$name` and `print -v` do. */
export type Layout = 'line' | 'lines';

/** The flags of `typeset` that would make such a variable. */
function kshFlags(shell: Shell, variable: Variable): string[] {
  const value = valueOf(shell, variable);
  const { width, precision, holdsCompounds, indexType } = variable.details;
  const flag = (attribute: number, letter: string, number?: number): string[] =>
    variable.has(attribute) ? [number === undefined ? `-${letter}` : `-${letter} ${number}`] : [];
  return [
    ...flag(Attribute.nameref, 'n'),
    ...flag(Attribute.exported, 'x'),
    ...flag(Attribute.readonly, 'r'),
    ...flag(Attribute.tagged, 't'),
    ...flag(Attribute.shared, 'S'),
    ...flag(Attribute.binary, 'b'),
    ...flag(Attribute.hideValue, 'H'),
    ...(holdsCompounds ? ['-C'] : []),
    ...(typeof value === 'object' ? [value.kind === 'indexed' ? '-a' : '-A'] : []),
    ...(indexType ? [`[${indexType.name}]`] : []),
    ...flag(Attribute.long | Attribute.lower, 'l'),
    ...flag(Attribute.short, 's'),
    ...flag(Attribute.unsigned | Attribute.upper, 'u'),
    ...flag(Attribute.integer, 'i', precision === 10 ? undefined : precision),
    ...flag(Attribute.scientific, 'E', precision),
    ...flag(Attribute.fixed, 'F', precision),
    ...flag(Attribute.hexFloat, 'X', precision ?? HEX_DIGITS),
    ...flag(Attribute.zeros, 'Z', width),
    ...flag(Attribute.left, 'L', width),
    ...flag(variable.has(Attribute.left) ? 0 : Attribute.right | Attribute.zeros, 'R', width),
  ];
}

/** What `${@name}` gives, and what `typeset -p` puts before the name. */
export function typeCommand(shell: Shell, variable: Variable): string {
  const { type } = variable.details;
  const flags = kshFlags(shell, variable);
  if (variable.has(Attribute.compound) && !type && flags.length === 0) flags.push('-C');
  return type || flags.length > 0 ? [type?.name ?? 'typeset', ...flags].join(' ') : '';
}

function block(items: string[], layout: Layout, separator: string): string {
  if (layout === 'line') return `(${items.join(separator)})`;
  return `(\n${items.map((item) => `\t${item.replaceAll('\n', '\n\t')}\n`).join('')})`;
}

function arrayText(shell: Shell, variable: Variable, array: ArrayValue, layout: Layout, isMember: boolean): string {
  const keys: readonly Key[] = array.kind === 'indexed' ? array.indices() : array.keys(shell.rules);
  const showsKeys = array.kind === 'associative' || array.isSparse;
  let endsInArray = false;
  const items = keys.map((key) => {
    const inner = innerVariable(shell, variable, key);
    endsInArray = typeof inner?.value === 'object';
    const element = elementOf(array, key) ?? '';
    const text = inner ? compoundText(shell, inner, layout) : scalarText(variable, element);
    if (!showsKeys && !(isMember && layout === 'lines' && inner?.has(Attribute.compound))) return text;
    const command = endsInArray && array.kind === 'indexed' && keys[0] !== 0 ? 'typeset -a ' : '';
    return `${command}[${quote(variable.details.indexType?.constants?.[Number(key)] ?? String(key), 'ksh')}]=${text}`;
  });
  if (items.length === 0) return '()';
  return block(endsInArray && layout === 'line' ? [...items, ''] : items, layout, ' ');
}

function scalarText(variable: Variable, text: string): string {
  return variable.has(Attribute.integer | Attribute.binary) ? text : quote(text, 'ksh');
}

/** A plain compound leaves out the members that hold nothing. */
function shownMembers(shell: Shell, variable: Variable): Variable[] {
  const isShown = (member: Variable): boolean => {
    if (!member.has(Attribute.compound)) return member.value !== undefined || typeCommand(shell, member) !== '';
    return member.details.type !== undefined || shownMembers(shell, member).length > 0;
  };
  return membersOf(shell, variable).filter((member) => variable.details.type || isShown(member));
}

function memberText(shell: Shell, written: Variable, name: string, layout: Layout, isLast: boolean): string {
  const member = (written.has(Attribute.shared) && resolve(shell, written.name).variable) || written;
  if (member.has(Attribute.compound)) {
    const command = member.details.type ? `${typeCommand(shell, member)} ` : '';
    return `${command}${name}=${membersText(shell, member, layout, isLast)}`;
  }
  const { value } = member;
  const hasValue = typeof value === 'object' ? value.size > 0 : value !== undefined;
  const command = typeCommand(shell, member) || (hasValue ? '' : 'typeset');
  const text = hasValue ? `=${compoundText(shell, member, layout, true)}` : '';
  const zero = !hasValue && value === undefined && member.has(NUMERIC) ? '=0' : '';
  // A semicolon follows each member but a scalar that ends the outermost compound.
  const end = layout === 'line' && !(isLast && typeof value !== 'object') ? ';' : '';
  return `${command && `${command} `}${name}${text}${zero}${end}`;
}

function membersText(shell: Shell, variable: Variable, layout: Layout, isLast: boolean): string {
  const items = shownMembers(shell, variable).map((member, index, { length }) =>
    memberText(shell, member, member.name.slice(variable.name.length + 1), layout, isLast && index === length - 1),
  );
  return block(items, layout, '');
}

/** A variable's value as ksh would read it back. */
export function compoundText(shell: Shell, variable: Variable, layout: Layout, isMember = false): string {
  const value = valueOf(shell, variable);
  if (typeof value === 'object') return arrayText(shell, variable, value, layout, isMember);
  if (variable.has(Attribute.compound)) return membersText(shell, variable, layout, true);
  const isComputed = variable.has(Attribute.disciplined) && !isMember;
  return scalarText(variable, (isComputed ? shell.variables.text(variable.name) : value) ?? '');
}
