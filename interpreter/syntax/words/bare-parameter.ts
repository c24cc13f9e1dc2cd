import type { Span } from '../../base/span';
import type { Scanner } from '../scanner';
import { LONGEST_LOOKAHEAD } from '../tokens';
import type { Parameter } from '../word-tree';
import { DIGITS, readName, readSubscript } from './names';
import type { Enclosure } from './quotes';

export const SPECIAL_PARAMETERS = '@*#?-$!';

const SWITCHES = /[=~^]+/y;
const BARE_PREFIX = /[=~^]*(?:#(?=[\w@*?$-])|\+(?=\w)|(?<=[=~^]))/y;
const MODIFIER = /:(?:[gwf]|F:\d+:|W:[^:]*:)*(?:[aAcehlPqQrtu&]|s(?=[^\s"]))/y;

/** zsh: `=`, `~` and `^` switch splitting, globbing and distribution on, or off when doubled. */
export function readSwitches(scanner: Scanner, parameter: Parameter): void {
  for (const [, symbol, doubled] of scanner.takeMatch(SWITCHES).matchAll(/(.)(\1?)/g)) {
    parameter[symbol === '=' ? 'split' : symbol === '~' ? 'glob' : 'distribute'] = doubled === '';
  }
}

/** A parameter without braces, from after its `$`. Undefined if the `$` stands for itself. */
export function readBareParameter(scanner: Scanner, span: Span, enclosure: Enclosure): Parameter | undefined {
  const parameter: Parameter = { kind: 'parameter', span, braced: false, name: '', subscripts: [] };
  const start = scanner.position;
  const prefix = '=~^#+'.includes(scanner.peek()) ? scanner.match(BARE_PREFIX) : '';
  if (
    prefix &&
    scanner.ask('bareParameterPrefixes', prefix.length) &&
    !(prefix === '#' && scanner.host.options.has('posixidentifiers'))
  ) {
    readSwitches(scanner, parameter);
    if (/[#+]$/.test(prefix)) parameter.prefix = scanner.text[scanner.position++] === '#' ? 'length' : 'is-set';
  }
  parameter.name = readName(scanner) || readBareSymbol(scanner);
  if (parameter.name === '' && scanner.position === start) return undefined;
  if (scanner.ahead(0) === '[' && /^\D/.test(parameter.name)) readBareSubscript(scanner, parameter, enclosure);
  if (scanner.ahead(0) === ':') readBareModifiers(scanner, parameter, enclosure);
  parameter.span = scanner.close(span);
  return parameter;
}

function readBareSymbol(scanner: Scanner): string {
  const digits = scanner.match(DIGITS);
  const first = scanner.peek();
  const name = digits.length > 1 && scanner.ask('longPositionalWithoutBraces', digits.length) ? digits : first;
  if (digits === '' && !SPECIAL_PARAMETERS.includes(first)) return '';
  scanner.position += name.length;
  return name;
}

function breaksOf({ quoting, stops }: Enclosure): string {
  return quoting === 'double' && stops === '"' ? '"' : stops === '' && quoting === 'none' ? ' \t\n;&|<>' : '\n';
}

function readBareSubscript(scanner: Scanner, parameter: Parameter, enclosure: Enclosure): void {
  const length = bracketsLength(scanner, enclosure);
  if (!scanner.ask('bareSubscripts', length || 1)) return;
  const subscript = length > 0 ? readSubscript(scanner, enclosure.quoting) : undefined;
  if (subscript) parameter.subscripts.push(subscript);
  else parameter.operator = { kind: 'bad' };
}

/** The length of the `[...]` here, or 0 if it is not closed within the word. */
function bracketsLength(scanner: Scanner, enclosure: Enclosure): number {
  const breaks = breaksOf(enclosure);
  let brackets = 0;
  let groups = 0;
  const farthest = Math.min(scanner.text.length, scanner.position + LONGEST_LOOKAHEAD);
  for (let index = scanner.position; index < farthest; index++) {
    const character = scanner.text[index];
    if (character === '\\') index++;
    else if (character === '(' || character === '{') groups++;
    else if (character === ')' || character === '}') groups = Math.max(0, groups - 1);
    else if (character === '[') brackets++;
    else if (character === ']' && --brackets === 0) return index + 1 - scanner.position;
    else if (groups === 0 && breaks.includes(character)) break;
  }
  return 0;
}

function readBareModifiers(scanner: Scanner, parameter: Parameter, enclosure: Enclosure): void {
  const start = scanner.position;
  let modifier = scanner.match(MODIFIER);
  if (modifier === '' || !scanner.ask('bareModifiers', modifier.length)) return;
  const breaks = breaksOf(enclosure) + enclosure.stops.replace(/[/:]/g, '');
  for (; modifier; modifier = scanner.match(MODIFIER)) {
    if (modifier.endsWith('&') && breaks.includes('&')) break;
    scanner.position += modifier.length;
    if (modifier.endsWith('s')) skipSubstitution(scanner, breaks);
  }
  if (scanner.position > start)
    parameter.operator = { kind: 'modifiers', text: scanner.text.slice(start, scanner.position) };
}

/** `/old/new/`, whose last delimiter may be left out at the end of the word. */
function skipSubstitution(scanner: Scanner, breaks: string): void {
  const delimiter = scanner.peek();
  for (let seen = 0, character; seen < 3 && (character = scanner.ahead(0)) !== '' && !breaks.includes(character);) {
    if (character === delimiter) seen++;
    scanner.position += character === '\\' && scanner.ahead(1) !== '' ? 2 : 1;
  }
}
