import type { Span } from '../../base/span';
import { UNCLOSED_PARAMETER } from '../../dialect/wording/syntax';
import { unclosed, unexpected, unexpectedInWord } from '../mistakes';
import type { Scanner } from '../scanner';
import { findClosing } from '../tokens';
import type { Parameter, ParameterFlag, WordPart } from '../word-tree';
import { readSwitches, SPECIAL_PARAMETERS } from './bare-parameter';
import { readDollar } from './dollar';
import { DIGITS, DOTTED_NAMES, readName, readSubscript } from './names';
import { readOperand, readOperator } from './parameter-operator';
import { literalWord } from './parts';
import { readDoubleQuotes, type Quoting } from './quotes';

/** How many delimited arguments each of zsh's flags can take. */
const FLAG_ARGUMENTS: Readonly<Record<string, number>> = { l: 3, r: 3, j: 1, s: 1, I: 1, Z: 1, g: 1, _: 1 };
const CLOSING_DELIMITERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
/** The characters that ksh rejects at once. It finds other mistakes only when it expands. */
const FOREIGN_AFTER_NAME = ' \t\n&(),;<>[\\]^{|~"\'`';
const FOREIGN_BEFORE_NAME = '%+,/:=|&;>[\\]^{}~$"\'`';
const NAME_START = /[\w.\u00c0-\uffff]/;

/** From after `${` to after `}`. What the shell rejects only when it expands it becomes a `bad` operator. */
export function readBracedParameter(scanner: Scanner, span: Span, quoting: Quoting): Parameter {
  const parameter: Parameter = { kind: 'parameter', span, braced: true, name: '', subscripts: [] };
  const isWellFormed =
    readSubject(scanner, parameter, quoting) &&
    (scanner.peekJoined() === '}' || readOperator(scanner, parameter, quoting));
  if (!isWellFormed || scanner.peek() !== '}') {
    const culprit = scanner.peek();
    const foreign =
      parameter.name === ''
        ? FOREIGN_BEFORE_NAME
        : FOREIGN_AFTER_NAME + (/^[A-Za-z_.#]/.test(parameter.name) ? '' : '!$*@');
    if (
      culprit !== '' &&
      foreign.includes(culprit) &&
      !scanner.text.startsWith('$(', scanner.position) &&
      scanner.ask('badSubstitutionIsSyntaxError')
    ) {
      const span = scanner.spanAhead(1);
      // ksh blames `!` for zsh's `${${name}}`.
      const named = culprit === '\n' ? 'newline' : culprit === '$' && parameter.name === '' ? '!' : culprit;
      throw unexpectedInWord(scanner, named, span);
    }
    readOperand(scanner, quoting, 'default');
    parameter.operator = { kind: 'bad' };
  }
  if (!scanner.take('}')) throw unclosed(scanner, UNCLOSED_PARAMETER, '{', '}', span);
  parameter.span = scanner.close(span);
  return parameter;
}

/** Everything before the operator. False if it is malformed. */
function readSubject(scanner: Scanner, parameter: Parameter, quoting: Quoting): boolean {
  if (scanner.peek() === '(' && scanner.ask('parameterFlags') && !(parameter.flags = readFlags(scanner))) return false;
  readPrefixes(scanner, parameter);
  if (scanner.match(/\+[*@?#!-]\}/y)) return false;
  const first = scanner.peekJoined();
  const isNested = first === '"' || (first === '$' && /[{('[]/.test(scanner.ahead(1)));
  if (isNested) {
    if (!scanner.ask('nestedExpansion', 2)) return false;
    parameter.inner = readInner(scanner, quoting);
  } else {
    parameter.name = readBracedName(scanner);
    if (parameter.name === '' && !(':}%#/-+='.includes(first) && scanner.ask('nestedExpansion'))) return false;
  }
  if (!readSubscripts(scanner, parameter, quoting)) return false;
  if (NAME_START.test(first) && (parameter.subscripts.length === 0 || parameter.member) && scanner.match(/[*@]\}/y))
    readNamesSuffix(scanner, parameter);
  return true;
}

/** The `*` or `@` of `${!prefix*}`, and of ksh's `${#prefix*}`, which is `${#${!prefix@}[@]}`. */
function readNamesSuffix(scanner: Scanner, parameter: Parameter): void {
  if (parameter.prefix === 'indirect')
    parameter.prefix = scanner.text[scanner.position++] === '*' ? 'names*' : 'names@';
  else if (parameter.prefix === 'length' && scanner.ask('countsNamesWithPrefix')) {
    const all = literalWord('@', scanner.consume(1));
    parameter.inner = { ...parameter, span: scanner.close({ ...parameter.span }), prefix: 'names@' };
    Object.assign(parameter, { name: '', subscripts: [all], member: undefined });
  }
}

function readPrefixes(scanner: Scanner, parameter: Parameter): void {
  const readsSwitches = (): void => {
    if (/[=~^]/.test(scanner.peek()) && scanner.ask('parameterFlags')) readSwitches(scanner, parameter);
  };
  readsSwitches();
  const symbol = scanner.peekJoined();
  const next = scanner.ahead(1);
  if (symbol === '#') {
    if (!isLengthPrefix(scanner)) return;
    parameter.prefix = 'length';
  } else if (symbol === '!') {
    const isIndirect = NAME_START.test(next) || ('@*#?'.includes(next) && (next !== '?' || scanner.ahead(2) === '}'));
    if (/[\d@*]/.test(next) && scanner.ask('badSubstitutionIsSyntaxError'))
      throw unexpectedInWord(scanner, next, scanner.spanAhead(2));
    if (!isIndirect || !scanner.ask('exclamationPrefix')) return;
    parameter.prefix = 'indirect';
  } else if (symbol === '+' && (NAME_START.test(next) || next === '$') && scanner.ask('parameterFlags')) {
    parameter.prefix = 'is-set';
  } else if (symbol === '@' && NAME_START.test(next) && scanner.ask('compoundVariables')) {
    parameter.prefix = 'type';
  } else return;
  scanner.position++;
  readsSwitches();
}

/** `${#x}` and `${#?}` are lengths, while `${#}` and `${#?word}` are about `$#`. */
function isLengthPrefix(scanner: Scanner): boolean {
  const next = scanner.ahead(1);
  const afterNext = scanner.ahead(2);
  if (NAME_START.test(next) || next === '\\' || next === '"' || next === '$' || next === '@' || next === '*')
    return true;
  if (next !== '' && SPECIAL_PARAMETERS.includes(next)) return afterNext === '}';
  const isZshForm = (next === ':' && afterNext === '-') || (/[=~^]/.test(next) && /[\w$=~^]/.test(afterNext));
  return isZshForm && scanner.ask('nestedExpansion', 3);
}

function readBracedName(scanner: Scanner): string {
  let name = readName(scanner);
  if (scanner.peek() === '.' && scanner.ask('compoundVariables')) name += scanner.takeMatch(DOTTED_NAMES);
  if (name !== '') return name;
  const symbol = scanner.peek();
  if (symbol === '' || !SPECIAL_PARAMETERS.includes(symbol)) return scanner.takeMatch(DIGITS);
  scanner.position++;
  return symbol;
}

function readInner(scanner: Scanner, quoting: Quoting): WordPart {
  const parts: WordPart[] = [];
  if (scanner.peek() === '"') readDoubleQuotes(scanner, parts);
  else readDollar(scanner, parts, { stops: '}', quoting, style: 'literal' });
  return parts[0];
}

function readSubscripts(scanner: Scanner, parameter: Parameter, quoting: Quoting): boolean {
  while (scanner.peekJoined() === '[') {
    if (!scanner.ask('arraySyntax')) return false;
    const isPlain = parameter.subscripts.length === 0 && NAME_START.test(parameter.name) && !/^\d/.test(parameter.name);
    if (!isPlain && !scanner.ask(parameter.subscripts.length > 0 ? 'chainedSubscripts' : 'nestedExpansion'))
      return false;
    const subscript = readSubscript(
      scanner,
      quoting,
      findClosing(scanner, scanner.position + 1, '[]', '\n') < 0 ? '}' : '',
    );
    if (!subscript && scanner.peek() === '}' && scanner.ask('badSubstitutionIsSyntaxError')) throw unexpected(scanner);
    if (!subscript) return false;
    parameter.subscripts.push(subscript);
  }
  if (parameter.subscripts.length > 0 && scanner.peek() === '.' && scanner.ask('compoundVariables')) {
    parameter.member = readMember(scanner);
  }
  return true;
}

/** ksh: the `.b[2].c` of `a[1].b[2].c`, as written. */
export function readMember(scanner: Scanner): string {
  const start = scanner.position;
  while (scanner.takeMatch(DOTTED_NAMES) || scanner.ahead(0) === '[') {
    if (scanner.ahead(0) !== '[') continue;
    const closing = findClosing(scanner, scanner.position + 1, '[]', '\n');
    if (closing < 0) break;
    scanner.position = closing + 1;
  }
  return scanner.text.slice(start, scanner.position);
}

/** `(j:,:U)`. Undefined if it is not closed. */
function readFlags(scanner: Scanner): ParameterFlag[] | undefined {
  const flags: ParameterFlag[] = [];
  for (scanner.position++; !scanner.take(')');) {
    const letter = scanner.peek();
    if (letter === '' || letter === '}') return undefined;
    const span = scanner.consume(1);
    const args: string[] = [];
    const delimiter = scanner.peek();
    while (args.length < (FLAG_ARGUMENTS[letter] ?? 0) && delimiter !== '' && scanner.peek() === delimiter) {
      const end = scanner.find(CLOSING_DELIMITERS[delimiter] ?? delimiter, scanner.position + 1);
      if (end < 0 || (delimiter !== '{' && hasUnmatchedBrace(scanner.text.slice(scanner.position, end))))
        return undefined;
      args.push(scanner.text.slice(scanner.position + 1, end));
      scanner.position = end + 1;
    }
    flags.push({ span: scanner.close(span), letter, args });
  }
  return flags;
}

/** The expansion ends at such a brace, so the flag's argument was never closed. */
function hasUnmatchedBrace(text: string): boolean {
  const bare = text.replace(/\\./g, '');
  return bare.split('}').length > bare.split('{').length;
}
