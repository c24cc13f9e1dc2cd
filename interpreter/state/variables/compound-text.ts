// How ksh writes variables out.
import { quote } from '../../syntax/quote';
import type { Shell } from '../shell';
import { HEX_DIGITS } from './conversion';
import { membersOf } from './members';
import { innerVariable, valueOf } from './read';
import { Attribute, elementOf, type ArrayValue, type Key, type Variable } from './variable';

/** On one line, as `typeset -p` and `print -C` do, or indented, as `$name` and `print -v` do. */
export type Layout = 'line' | 'lines';

/** The flags of `typeset` that would make such a variable. */
function kshFlags(shell: Shell, variable: Variable): string[] {
  const value = valueOf(shell, variable);
  const { width, precision } = variable.details;
  const flag = (attribute: number, letter: string, number?: number): string[] =>
    variable.has(attribute) ? [number === undefined ? `-${letter}` : `-${letter} ${number}`] : [];
  return [
    ...flag(Attribute.nameref, 'n'),
    ...flag(Attribute.exported, 'x'),
    ...flag(Attribute.readonly, 'r'),
    ...flag(Attribute.tagged, 't'),
    ...(typeof value === 'object' ? [value.kind === 'indexed' ? '-a' : '-A'] : []),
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
  if (variable.has(Attribute.compound) && !type) flags.push('-C');
  return type || flags.length > 0 ? [type?.name ?? 'typeset', ...flags].join(' ') : '';
}

function block(items: string[], layout: Layout, separator: string): string {
  if (layout === 'line') return `(${items.join(separator)})`;
  return `(\n${items.map((item) => `\t${item.replaceAll('\n', '\n\t')}\n`).join('')})`;
}

function arrayText(shell: Shell, variable: Variable, array: ArrayValue, layout: Layout): string {
  const keys: readonly Key[] = array.kind === 'indexed' ? array.indices() : array.keys(shell.rules);
  const showsKeys = array.kind === 'associative' || array.isSparse;
  let endsInArray = false;
  const items = keys.map((key) => {
    const inner = innerVariable(shell, variable, key);
    endsInArray = typeof inner?.value === 'object';
    const text = inner ? compoundText(shell, inner, layout) : quote(elementOf(array, key) ?? '', 'ksh');
    return showsKeys ? `[${quote(String(key), 'ksh')}]=${text}` : text;
  });
  if (items.length === 0) return '()';
  return block(endsInArray && layout === 'line' ? [...items, ''] : items, layout, ' ');
}

function memberText(shell: Shell, member: Variable, name: string, layout: Layout): string {
  const isPlainCompound = member.has(Attribute.compound) && !member.details.type;
  const command = isPlainCompound ? '' : typeCommand(shell, member);
  const hasValue = member.isSet || member.has(Attribute.compound);
  return `${command && `${command} `}${name}${hasValue ? `=${compoundText(shell, member, layout, true)}` : ''}`;
}

/** A variable's value as ksh would read it back. */
export function compoundText(shell: Shell, variable: Variable, layout: Layout, isMember = false): string {
  const value = valueOf(shell, variable);
  if (typeof value === 'object') return arrayText(shell, variable, value, layout);
  if (!variable.has(Attribute.compound))
    return variable.has(Attribute.integer) ? (value ?? '') : quote(value ?? '', 'ksh');
  const members = membersOf(shell, variable);
  const items = members.map((member) => memberText(shell, member, member.name.slice(variable.name.length + 1), layout));
  if (layout === 'lines') return block(items, layout, '');
  // A semicolon follows each member but a compound, and but a scalar that ends the outermost compound.
  const isEnded = (member: Variable, index: number): boolean =>
    member.has(Attribute.compound) || (!isMember && index === members.length - 1 && typeof member.value !== 'object');
  return block(
    items.map((item, index) => (isEnded(members[index], index) ? item : `${item};`)),
    layout,
    '',
  );
}
