import { isReservedWord } from './reserved';
import type { Scanner } from './scanner';
import { endsWord, plainWordAhead, withoutContinuations } from './tokens';
import type { CommandPart } from './word-tree';

const ODD_ALIAS_NAME = /[;&|]{1,2}|[^ \t\n;&|<>()]{1,40}(?![^ \t\n;&|<>()])/y;

/** Replaces the next word while it is an alias. Away from the start of a command, few words are looked up. */
export function expandAliases(scanner: Scanner, startsCommand: boolean): string {
  for (let isEligible = startsCommand; ;) {
    const first = scanner.skipBlanks();
    isEligible ||= scanner.followsBlankAlias;
    scanner.followsBlankAlias = false;
    const isOperator = endsWord(first);
    if (first === '' || first === '\n' || (!startsCommand && isOperator && first !== '&' && first !== '|'))
      return first;
    let plain = plainWordAhead(scanner);
    if (plain.endsWith('}') && /^[^{]+\}$/.test(plain) && scanner.host.rules.looseBraces) plain = plain.slice(0, -1);
    const written = plain || scanner.match(ODD_ALIAS_NAME);
    const name = withoutContinuations(written);
    const alias = name === '' ? undefined : scanner.host.alias(name);
    if (!alias || !((isEligible && !isOperator) || alias.global) || scanner.isExpanding(name)) return first;
    // Only a suffix alias can match an assignment, and it leaves one alone.
    if (/^\w+(?:\[.*\])?\+?=/.test(name) || !mayExpand(scanner, name, written, plain === '', startsCommand))
      return first;
    scanner.spliceAlias(name, alias.text, written.length, gapAfter(scanner, alias.text, written.length));
  }
}

function mayExpand(
  scanner: Scanner,
  name: string,
  { length }: string,
  isOdd: boolean,
  startsCommand: boolean,
): boolean {
  if (!scanner.ask('expandsAliases', length) || (isOdd && !scanner.ask('anyTokenMayBeAlias', length))) return false;
  if (!startsCommand) return true;
  if (isReservedWord(name, scanner.host.rules) && !scanner.ask('aliasesHideKeywords', length)) return false;
  const namesFunction = scanner.match(/[ \t]*\([ \t]*\)/y, scanner.position + length) !== '';
  return !namesFunction || scanner.ask('aliasBeforeParentheses', length) !== 'ignored';
}

/** The blank that keeps the end of an alias's text from making one token with what follows its name. */
function gapAfter(scanner: Scanner, text: string, length: number): string {
  const seam = text.slice(-1) + scanner.ahead(length);
  if (!/^(?:\d[<>]|[;&|<>][;&|<>]|\\\n)$/.test(seam)) return '';
  const ends = scanner.ask('aliasEndsToken', length);
  return ends === 'always' || (ends === 'word' && /^\d/.test(seam)) ? ' ' : '';
}

/** Whether a substitution's commands could read differently now that the aliases are these. */
export function dependsOnAliases({ written, usedAlias }: CommandPart, aliases: readonly string[]): boolean {
  return written !== undefined && (usedAlias === true || aliases.some((name) => written.includes(name)));
}
