import { unexpectedInWord } from '../mistakes';
import type { Scanner } from '../scanner';
import type { Parameter, ParameterOperator, Word, WordPart } from '../word-tree';
import { readName } from './names';
import { readEnclosed, type Quoting } from './quotes';
import { readExpression } from './substitution';

const BRACE_BEFORE_END = /(?:[^{}\\$]|\\[^]|\$\{[^{}]*\}|\$(?!\{)){0,400}\{/y;
const QUOTE_BEFORE_END = /(?:[^'\\}]|\}(?=[^\s"]))*['\\]/y;
const COMBINATION = /:(?:\^\^|[|*^])/y;
const MODIFIER_START = /:[A-Za-z&}]/y;

/** The word after an operator. Inside double quotes a default stays quoted, while a pattern has its own quoting. */
export function readOperand(
  scanner: Scanner,
  quoting: Quoting,
  role: 'default' | 'pattern' | 'replacement',
  stops = '}',
): Word {
  if (
    role === 'pattern' &&
    scanner.peek() === '(' &&
    !/[/:][#%]|%%/.test(scanner.ahead(-2) + scanner.ahead(-1)) &&
    scanner.ask('badSubstitutionIsSyntaxError')
  )
    throw unexpectedInWord(scanner, '(', scanner.spanAhead(1));
  const isQuoted =
    quoting !== 'none' &&
    (role === 'default' ||
      (role === 'replacement' && scanner.match(QUOTE_BEFORE_END) !== '' && !scanner.ask('quotesInQuotedReplacement')));
  if (isQuoted) {
    const escapes = '$`"\\}';
    return readEnclosed(scanner, {
      stops,
      quoting,
      style: 'double',
      escapes,
      nestsQuotes: true,
      isOperand: true,
      pairsSingleQuotes: true,
    });
  }
  const nesting = scanner.match(BRACE_BEFORE_END) ? scanner.ask('bracesNestInOperand') : 'never';
  const nestsBraces = nesting === 'unquoted' ? quoting === 'none' : nesting === 'patterns' && role !== 'default';
  const operand = readEnclosed(scanner, {
    stops,
    pairs: nestsBraces ? '{}' : '',
    quoting: role === 'default' ? quoting : 'none',
    style: 'literal',
    isInDoubleQuotes: quoting !== 'none',
    isOperand: true,
    mayHoldProcess: quoting === 'none' && role === 'default',
  });
  if (role === 'pattern') checkParentheses(scanner, operand);
  if (role !== 'default') checkBrackets(scanner, operand, role);
  return operand;
}

/** ksh pairs the parentheses of a pattern or a replacement while it reads them. */
function checkParentheses(scanner: Scanner, { parts, span }: Word): void {
  let depth = 0;
  for (const part of parts) {
    if (part.kind !== 'literal' || !/[()]/.test(part.text)) continue;
    if (/\[[^\])]*\([^[\])]*\]/.test(part.text) && scanner.ask('badSubstitutionIsSyntaxError', span))
      throw unexpectedInWord(scanner, ']', span);
    for (const character of part.text) if (depth >= 0) depth += character === '(' ? 1 : character === ')' ? -1 : 0;
  }
  const isInGroup = depth > 0 && scanner.peek() === '/';
  if (depth !== 0 && !isInGroup && scanner.ask('badSubstitutionIsSyntaxError', span))
    throw unexpectedInWord(scanner, depth < 0 ? ')' : '}', span);
}

/** ksh also wants a replacement's `[` closed, and takes a `}` inside a regular expression's group for the end. */
function checkBrackets(scanner: Scanner, { parts, span }: Word, role: 'pattern' | 'replacement'): void {
  const text = parts.map((part) => (part.kind === 'literal' ? part.text : '_')).join('');
  const isFaulty = role === 'pattern' ? /^~\(\w*E\w*\).*\([^()]*\}/.test(text) : /\[[^\]]*$/.test(text);
  if (!isFaulty || !scanner.ask('badSubstitutionIsSyntaxError', span)) return;
  if (role === 'pattern') throw unexpectedInWord(scanner, '}', span);
  // It finds the open bracket only when it expands the word, which commands that cannot be read stand for.
  parts.splice(0, Infinity, { kind: 'command', span, style: 'dollar', body: '}' });
}

/** zsh ends a pattern at a slash even between quotes. Cuts the parts there, and gives those after it. */
function cutAtQuotedSlash(scanner: Scanner, parts: WordPart[]): WordPart[] | undefined {
  for (const [index, part] of parts.entries()) {
    if (part.kind === 'double') {
      const rest = cutAtQuotedSlash(scanner, part.parts);
      if (rest) return [{ ...part, parts: rest }, ...parts.splice(index + 1)];
    }
    const slash = part.kind === 'quoted' && part.style !== 'backslash' ? part.text.search(/(?<!\\)\//) : -1;
    if (slash < 0 || part.kind !== 'quoted' || scanner.ask('quotesHideReplacementSlash', part.span)) continue;
    const rest = [{ ...part, text: part.text.slice(slash + 1) }, ...parts.splice(index + 1)];
    // The opening quote has lost its partner, and is text.
    part.text = (part.style === 'double' ? '"' : "'") + part.text.slice(0, slash);
    return rest;
  }
  return undefined;
}

/** Reads the operator and its operands into the parameter. False if there is no such operator. */
export function readOperator(scanner: Scanner, parameter: Parameter, quoting: Quoting): boolean {
  if (parameter.prefix === 'length' && !scanner.ask('nestedExpansion')) return false;
  parameter.operator =
    scanner.peek() === ':' ? readColonOperator(scanner, parameter, quoting) : readPlainOperator(scanner, quoting);
  return parameter.operator !== undefined;
}

function readPlainOperator(scanner: Scanner, quoting: Quoting): ParameterOperator | undefined {
  const symbol = scanner.peek();
  switch (symbol) {
    case '-':
    case '=':
    case '?':
    case '+':
      scanner.position++;
      return { kind: 'default', test: symbol, colon: false, word: readOperand(scanner, quoting, 'default') };
    case '#':
    case '%': {
      scanner.position++;
      const longest = scanner.take(symbol);
      const side = symbol === '#' ? 'prefix' : 'suffix';
      return { kind: 'remove', side, longest, pattern: readOperand(scanner, quoting, 'pattern') };
    }
    case '/':
      if (!scanner.ask('replacementOperator')) return undefined;
      scanner.position++;
      return readReplacement(scanner, quoting, scanner.take('/') ? 'all' : 'first');
    case '^':
    case ',':
    case '~': {
      if (!scanner.ask('caseOperators')) return undefined;
      scanner.position++;
      const all = scanner.take(symbol);
      return { kind: 'case', change: symbol, all, pattern: readOperand(scanner, quoting, 'pattern') };
    }
    case '@':
      if (scanner.ahead(2) !== '}' || !scanner.ask('transformOperator', 2)) return undefined;
      scanner.position += 2;
      return { kind: 'transform', letter: scanner.ahead(-1) };
    default:
      return undefined;
  }
}

function readReplacement(scanner: Scanner, quoting: Quoting, written: 'first' | 'all' | 'whole'): ParameterOperator {
  let mode: Extract<ParameterOperator, { kind: 'replace' }>['mode'] = written;
  const anchor = scanner.peek();
  if (
    (anchor === '#' || anchor === '%') &&
    (mode === 'first' || (mode === 'all' && scanner.ask('anchorsCombineInReplacement')))
  ) {
    scanner.position++;
    const isBoth =
      anchor === '#' && scanner.peek() === '%' && scanner.ask('anchorsCombineInReplacement') && scanner.take('%');
    mode = isBoth ? 'whole' : anchor === '#' ? 'prefix' : 'suffix';
  }
  // In bash, `${x///}` removes every slash.
  const slash =
    mode === 'all' && scanner.peek() === '/' && scanner.ask('replacementPatternMayStartWithSlash')
      ? scanner.consume(1)
      : undefined;
  const pattern = readOperand(scanner, quoting, 'pattern', '/}');
  if (slash) {
    pattern.parts.unshift({ kind: 'literal', span: slash, text: '/' });
    pattern.span = scanner.close({ ...slash });
  }
  const rest = cutAtQuotedSlash(scanner, pattern.parts);
  if (rest) {
    const parts = [...rest, ...readOperand(scanner, quoting, 'replacement').parts];
    return { kind: 'replace', mode, pattern, replacement: { span: scanner.close({ ...rest[0].span }), parts } };
  }
  const replacement = scanner.take('/') ? readOperand(scanner, quoting, 'replacement') : undefined;
  // A group that the pattern opened may close after the slash.
  if (replacement) checkParentheses(scanner, { ...replacement, parts: [...pattern.parts, ...replacement.parts] });
  return { kind: 'replace', mode, pattern, replacement };
}

function readColonOperator(scanner: Scanner, parameter: Parameter, quoting: Quoting): ParameterOperator | undefined {
  const symbol = scanner.ahead(1);
  if (symbol === '-' || symbol === '=' || symbol === '?' || symbol === '+') {
    scanner.position += 2;
    return { kind: 'default', test: symbol, colon: true, word: readOperand(scanner, quoting, 'default') };
  }
  if ((symbol === '#' || symbol === '%') && scanner.ask('spareColonIgnored', 2) && scanner.take(':'))
    return readPlainOperator(scanner, quoting);
  const isAssignment = symbol === ':' && scanner.ahead(2) === '=';
  const combination = scanner.match(COMBINATION);
  if ((isAssignment || combination || symbol === '#' || symbol === '/') && scanner.ask('colonOperators', 2)) {
    scanner.position += isAssignment ? 3 : combination.length || 2;
    if (combination)
      return { kind: 'combine', how: combination.slice(1) as '|' | '*' | '^' | '^^', name: readName(scanner) };
    if (symbol === '#') return { kind: 'filter', pattern: readOperand(scanner, quoting, 'pattern') };
    if (symbol === '/') return readReplacement(scanner, quoting, 'whole');
    return { kind: 'default', test: '=', colon: true, always: true, word: readOperand(scanner, quoting, 'default') };
  }
  if (startsModifiers(scanner)) return readModifiers(scanner, quoting);
  if (symbol === '}' ? !scanner.ask('spareColonIgnored') : !scanner.ask('sliceOperator')) return undefined;
  const offset = readSliceBound(scanner);
  const length = scanner.peek() === ':' && !startsModifiers(scanner) ? readSliceBound(scanner) : undefined;
  const slice: ParameterOperator = { kind: 'slice', offset, length };
  if (!startsModifiers(scanner)) return slice;
  // `${x:1:2:u}` is `${${x:1:2}:u}`.
  const { name, inner, subscripts } = parameter;
  const span = scanner.close({ ...parameter.span });
  parameter.inner = { kind: 'parameter', span, braced: true, name, inner, subscripts, operator: slice };
  parameter.name = '';
  parameter.subscripts = [];
  return readModifiers(scanner, quoting);
}

function startsModifiers(scanner: Scanner): boolean {
  return scanner.match(MODIFIER_START) !== '' && scanner.ask('historyModifiers', 2);
}

function readModifiers(scanner: Scanner, quoting: Quoting): ParameterOperator {
  const { span } = readOperand(scanner, quoting, 'default');
  return { kind: 'modifiers', text: span.source.text.slice(span.start, span.end) };
}

/** The `:` of a conditional expression does not end it. */
function readSliceBound(scanner: Scanner): Word {
  scanner.position++;
  const isConditional = scanner.match(/[^:}]*[^$]\?/y) !== '' && scanner.ask('conditionalInSliceOffset');
  return readExpression(scanner, ':}', isConditional ? '()?:[]' : '()[]');
}
