import { UNCLOSED_SUBSTITUTION } from '../../dialect/wording/syntax';
import { unclosed, unexpectedText } from '../mistakes';
import type { Scanner } from '../scanner';
import { endsWord, hasLooseBraces } from '../tokens';
import type { Word, WordPart } from '../word-tree';
import { isName } from './names';
import { takeText } from './parts';
import { readEnclosed, readSpecial } from './quotes';
import { readProcessSubstitution } from './substitution';

/**
 * Where a word stands. A `command` word cannot start with `(`; a `value` follows `=`; a `pattern` is compared in
 * `[[ ]]`, where bash always knows `@(a|b)`; in a `regex`, `(` and `|` are ordinary.
 */
export type WordPlace = 'command' | 'argument' | 'value' | 'pattern' | 'regex';

const ORDINARY = /[^ \t\n;&|<>()'"`$\\{}[]+/y;
const NUMBER_RANGE = /<\d*-\d*>/y;
/** What may stand before the `(` of one of ksh's patterns, beyond the five of extglob. */
const KSH_GROUP_PREFIX = /[-~%})]$/;

/** Whether a word starts here, rather than an operator or the end. */
export function startsWord(scanner: Scanner, place: WordPlace = 'argument'): boolean {
  const character = scanner.peek();
  if (!endsWord(character)) return character !== '}' || !closesGroup(scanner, place, true);
  if (place === 'regex' && isPartOfRegex(scanner, character)) return true;
  if (character === '<' || character === '>') return opensProcessInWord(scanner) || numberRangeAhead(scanner) !== '';
  return character === '(' && place !== 'command' && opensBareGroup(scanner);
}

/** Whether an operator's character is ordinary after `=~`. */
function isPartOfRegex(scanner: Scanner, character: string): boolean {
  return (character === '(' || character === '|') && scanner.ask('regexOperandEnd') === 'operator-but-bar';
}

/** In bash and ksh, a command's `name[` runs to its `]`, blanks and all. */
function opensBrackets(scanner: Scanner, parts: WordPart[], place: WordPlace): boolean {
  const isAfterName = place === 'command' && parts.length === 1 && parts[0].kind === 'literal' && isName(parts[0].text);
  return isAfterName && !scanner.match(/\[[^\s;&|\]]*\]/y) && scanner.ask('blanksInAssignedSubscript');
}

function readBrackets(scanner: Scanner, parts: WordPart[]): void {
  const opening = scanner.spanAhead(1);
  takeText(scanner, parts, 'literal');
  for (const part of readEnclosed(scanner, { stops: ']', pairs: '[]', quoting: 'none', style: 'literal' }).parts)
    parts.push(part);
  if (scanner.peek() === '') throw unclosed(scanner, UNCLOSED_SUBSTITUTION, '[', ']', opening);
}

export function opensProcess(scanner: Scanner): boolean {
  return scanner.ahead(1) === '(' && scanner.ask('processSubstitution', 2);
}

function opensProcessInWord(scanner: Scanner): boolean {
  return opensProcess(scanner) && scanner.ask('processSubstitutionInAnyWord', 2);
}

/** In ksh, a process substitution is a token of its own, which is allowed only at a few places. */
export function startsLoneProcess(scanner: Scanner): boolean {
  const first = scanner.peek();
  return (first === '<' || first === '>') && opensProcess(scanner) && !scanner.host.rules.processSubstitutionJoinsWord;
}

export function readLoneProcess(scanner: Scanner): Word {
  const part = readProcessSubstitution(scanner);
  if (!endsWord(scanner.peek())) scanner.ask('processSubstitutionJoinsWord', part.span);
  return { span: { ...part.span }, parts: [part] };
}

export function numberRangeAhead(scanner: Scanner, from = scanner.position): string {
  const range = scanner.match(NUMBER_RANGE, from);
  // With zsh's SH_GLOB it is no pattern, but still part of a word.
  return range && (scanner.ask('numberRangePattern', range.length) || scanner.host.options.has('shglob')) ? range : '';
}

function opensBareGroup(scanner: Scanner): boolean {
  return scanner.ahead(1) !== ')' && scanner.ask('barePatternGroups');
}

/** In zsh a word's last `}`, if it has no `{`, closes a group of commands. */
function closesGroup(scanner: Scanner, place: WordPlace, isAlone: boolean): boolean {
  if (place === 'value') return false;
  if (scanner.substitutionEnd === '}' && /[ \t]/.test(scanner.ahead(-1))) return true;
  if (!endsWord(scanner.ahead(1))) return false;
  return hasLooseBraces(scanner) && !(isAlone && scanner.host.options.has('ignoreclosebraces'));
}

/** How the `(` here continues the word: as a group that may hold operators, as one of zsh's, or not at all. */
function groupKind(scanner: Scanner, parts: WordPart[], place: WordPlace): 'extended' | 'bare' | undefined {
  if (place === 'regex' && isPartOfRegex(scanner, '(')) return 'extended';
  const last = parts.at(-1);
  const before = last?.kind === 'literal' ? last.text.slice(-1) : '';
  if (/[@*+?!]$/.test(before)) {
    if (scanner.ask('extendedPatternSyntax') || (place === 'pattern' && !scanner.host.rules.barePatternGroups))
      return 'extended';
  }
  if (KSH_GROUP_PREFIX.test(before) && scanner.ask('kshPatterns')) return 'extended';
  // After one of ksh's groups, such as `~(E)`, others may follow.
  if (parts[0]?.kind === 'literal' && parts[0].text.includes('~(') && scanner.ask('kshPatterns')) return 'extended';
  // A function's `( )` is no group, except in zsh.
  if (place === 'command' && scanner.match(/\([ \t]+\)/y) && !scanner.host.rules.barePatternGroups) return undefined;
  const followsGroup = before === ')' && scanner.host.options.has('kshglob');
  return followsGroup || opensBareGroup(scanner) ? 'bare' : undefined;
}

/** At the end of a pattern group. */
function checkBrackets(scanner: Scanner, parts: WordPart[]): void {
  const text = parts.map((part) => (part.kind === 'literal' ? part.text : '')).join('');
  const group = text.slice(text.indexOf('('));
  const stray =
    group.includes(']') && !group.includes('[') ? ']' : group.includes('}') && !/[{[]/.test(group) ? '}' : '';
  if (stray && scanner.ask('bracketsPairInGroups')) throw unexpectedText(scanner, stray, scanner.spanAhead(1));
}

export function readWord(scanner: Scanner, place: WordPlace = 'argument'): Word {
  const span = scanner.open();
  const parts: WordPart[] = [];
  let groups = 0;
  let braces = 0;
  let kind: ReturnType<typeof groupKind>;
  if (scanner.peek() === '=' && scanner.ahead(1) === '(' && scanner.ask('fileSubstitution', 2)) {
    parts.push(readProcessSubstitution(scanner));
  }
  for (;;) {
    const character = scanner.peek();
    let length = 1;
    switch (character) {
      case '\\':
      case "'":
      case '"':
      case '`':
      case '$':
        readSpecial(scanner, parts);
        continue;
      case '':
        if (groups > 0 && kind === 'extended') throw unclosed(scanner, UNCLOSED_SUBSTITUTION, '(', ')', span);
        length = 0;
        break;
      case '(':
        if (groups === 0) kind = groupKind(scanner, parts, place);
        // In zsh, `()` is a token of its own even inside a group.
        if (kind && !(kind === 'bare' && groups > 0 && scanner.ahead(1) === ')')) groups++;
        else length = 0;
        break;
      case ')':
        if (groups === 1 && kind === 'extended' && place !== 'regex') checkBrackets(scanner, parts);
        if (groups > 0) groups--;
        else length = 0;
        break;
      case '[':
        if (groups > 0 || !opensBrackets(scanner, parts, place)) break;
        readBrackets(scanner, parts);
        continue;
      case '|':
      case ' ':
      case '\t':
      case '\n':
        if (groups === 0) length = 0;
        break;
      case ';':
      case '&':
        if (groups === 0 || kind === 'bare') length = 0;
        break;
      case '<':
      case '>':
        // zsh takes the brace of `$${...}` for an expansion's while it reads the word.
        if (groups > 0 && (kind === 'extended' || (braces > 0 && parts[0].kind === 'parameter'))) break;
        if (groups === 0 && opensProcess(scanner)) {
          if (parts.length > 0 ? !scanner.ask('processSubstitutionJoinsWord', 2) : !opensProcessInWord(scanner))
            return { span: scanner.close(span), parts };
          parts.push(readProcessSubstitution(scanner));
          continue;
        }
        length = numberRangeAhead(scanner).length;
        break;
      case '{':
        braces++;
        break;
      case '}':
        if (braces > 0) braces--;
        else if (parts.length > 0 && groups === 0 && closesGroup(scanner, place, false)) length = 0;
        break;
      default:
        length = scanner.match(ORDINARY).length;
    }
    if (length === 0 && place === 'regex' && isPartOfRegex(scanner, character)) length = 1;
    if (length === 0) return { span: scanner.close(span), parts };
    takeText(scanner, parts, 'literal', length);
  }
}
