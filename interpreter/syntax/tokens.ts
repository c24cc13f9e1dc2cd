import { LimitError } from '../base/limits';
import { RESERVED_WORDS } from './reserved';
import type { Scanner } from './scanner';

// The parser looks at the next token without consuming it, because how a word is read depends on where it stands.

const PLAIN_WORD = /(?:[^ \t\n;&|<>()'"`$\\]+|\\\n)/y;
/** A guess about one word looks no further than this, which keeps parsing linear. */
export const LONGEST_LOOKAHEAD = 4000;
const WORD_BREAK = ' \t\n;&|<>()';

export function endsWord(character: string): boolean {
  return WORD_BREAK.includes(character);
}

/** The next word as written, if it has no quoting or expansion and so could be a keyword or an alias. */
export function plainWordAhead(scanner: Scanner): string {
  let end = scanner.position;
  for (let run; (run = scanner.match(PLAIN_WORD, end));) {
    end += run.length;
    if (end === scanner.text.length) scanner.fill();
  }
  return endsWord(scanner.text.charAt(end)) ? scanner.text.slice(scanner.position, end) : '';
}

export function withoutContinuations(text: string): string {
  return text.includes('\\\n') ? text.replaceAll('\\\n', '') : text;
}

export function wordAhead(scanner: Scanner): string {
  return withoutContinuations(plainWordAhead(scanner));
}

/** Consumes the next word if it is this one. */
export function takeWord(scanner: Scanner, word: string): boolean {
  if (scanner.skipBlanks() !== word[0]) return false;
  const written = plainWordAhead(scanner);
  if (withoutContinuations(written) !== word) return false;
  scanner.position += written.length;
  return true;
}

/** The reserved word at the start of a command, or ''. */
export function keywordAhead(scanner: Scanner): string {
  const word = wordAhead(scanner);
  const rule = RESERVED_WORDS.get(word);
  if (rule === true || (rule && scanner.ask(rule, word.length))) return staysReserved(scanner, word) ? word : '';
  if (rule === 'functionKeyword' || rule === 'selectLoop') scanner.missedKeyword = rule;
  const first = scanner.peek();
  if (first === '{')
    return /^\{\w+\}[<>]/.test(word + scanner.ahead(word.length)) || !hasLooseBraces(scanner) ? '' : '{';
  return first === '}' && scanner.substitutionEnd === '}' ? '}' : '';
}

function staysReserved(scanner: Scanner, keyword: string): boolean {
  if (scanner.host.isDisabled?.(keyword)) return false;
  const opensGroup = scanner.ahead(keyword.length) === '(' && scanner.ahead(keyword.length + 1) !== ')';
  return !opensGroup || keyword === '{' || scanner.ask('parenthesisEndsKeyword', keyword.length + 1);
}

/** zsh takes `{` and `}` for a group's braces even where they touch a word or follow one: `{echo a}`. */
export function hasLooseBraces(scanner: Scanner): boolean {
  return scanner.ask('looseBraces');
}

/** A `!` that negates. Where patterns have groups, `!(a)` is a word instead. */
export function negationAhead(scanner: Scanner): boolean {
  if (wordAhead(scanner) !== '!' || scanner.host.isDisabled?.('!')) return false;
  return scanner.ahead(1) !== '(' || !(scanner.ask('extendedPatternSyntax', 2) || scanner.ask('barePatternGroups', 2));
}

export function takeKeyword(scanner: Scanner, keyword: string): boolean {
  scanner.skipBlanks();
  if (keywordAhead(scanner) !== keyword) return false;
  if (keyword.length === 1) scanner.position++;
  else takeWord(scanner, keyword);
  return true;
}

/** The operator characters ahead, as if line continuations were not there. */
export function symbolsAhead(scanner: Scanner): string {
  let symbols = '';
  for (let index = scanner.position; symbols.length < 4 && (index < scanner.text.length || scanner.fill()); index++) {
    const character = scanner.text[index];
    const isContinued = character === '\\' && scanner.text[index + 1] === '\n';
    if (isContinued && (!scanner.match(/[;&|<>-]/y, index + 2) || scanner.ask('continuationInsideOperator'))) index++;
    else if (';&|<>!#-'.includes(character)) symbols += character;
    else break;
  }
  return symbols;
}

export function skipOperator(scanner: Scanner, operator: string): void {
  for (const character of operator) scanner.take(character);
}

/** The control operator at the position, or ''. A newline counts as one. */
export function operatorAhead(scanner: Scanner): string {
  const first = scanner.peek();
  if (first !== ';' && first !== '&' && first !== '|')
    return first === '\n' || first === '(' || first === ')' ? first : '';
  const symbols = symbolsAhead(scanner);
  const pair = symbols.slice(0, 2);
  switch (pair) {
    case '&&':
    case '||':
      return pair;
    case ';;':
      return symbols[2] === '&' && scanner.ask('caseRetest', 3) ? ';;&' : pair;
    case ';&':
      return scanner.ask('caseFallThrough', 2) ? pair : first;
    case ';|':
      return scanner.ask('caseRetestWithBar', 2) ? pair : first;
    case '&|':
    case '&!':
      return scanner.ask('disownOperator', 2) ? pair : first;
    case '|&':
      return scanner.ask('barAmpersand', 2) === 'error' ? first : pair;
    case '&>':
      return scanner.ask('ampersandRedirect', 2) ? '' : first;
    default:
      return first;
  }
}

/**
 * Finds the bracket that closes an open one, passing over quoted text and nested pairs, without parsing.
 * Returns -1 if there is none before the end, or before one of the characters in `givesUpAt`.
 */
export function findClosing(scanner: Scanner, from: number, pair: '()' | '[]' | '{}', givesUpAt = ''): number {
  const closers = [pair[1]];
  const { nesting } = scanner.host.limits;
  const farthest = givesUpAt === '' ? Infinity : from + LONGEST_LOOKAHEAD;
  for (let index = from; index < farthest && (index < scanner.text.length || scanner.fill()); index++) {
    if (closers.length > nesting && givesUpAt === '') throw new LimitError('nesting', nesting);
    const character = scanner.text[index];
    const closer = closers[closers.length - 1];
    if (character === '\\') index++;
    else if (character === closer) {
      closers.pop();
      if (closers.length === 0) return index;
    } else if (closer === "'" || closer === '`') continue;
    else if (character === '$' && '({'.includes(scanner.text[index + 1] ?? ' ')) {
      closers.push(scanner.text[++index] === '(' ? ')' : '}');
    } else if (character === '`') closers.push(character);
    else if (closer === '"') continue;
    else if (character === '"') closers.push(character);
    else if (character === "'") {
      if (scanner.text[index - 1] === '$') closers.push(character);
      else if ((index = scanner.find("'", index + 1)) < 0) return -1;
    } else if (character === pair[0] || (character === '(' && closer === ')'))
      closers.push(character === '(' ? ')' : pair[1]);
    else if (givesUpAt.includes(character) && closer === pair[1]) return -1;
  }
  return -1;
}

/** Whether the `((` that ends just before `from` is closed by `))`. If not, it is two subshells. */
export function closesAsArithmetic(scanner: Scanner, from: number): boolean {
  const closing = findClosing(scanner, from, '()');
  return closing < 0 || /^(?:\\\n)*\)/.test(scanner.text.slice(closing + 1, closing + 8));
}
