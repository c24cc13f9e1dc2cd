import type { Span } from '../../base/span';
import type { YesNoRuleId } from '../../dialect/table';
import { expandAliases } from '../aliases';
import { demand, unexpected, unexpectedInWord, unexpectedText } from '../mistakes';
import { isReservedWord, RESERVED_WORDS } from '../reserved';
import { joinSpans, type Scanner } from '../scanner';
import { operatorAhead, takeKeyword, wordAhead } from '../tokens';
import type { Command, SimpleCommand } from '../tree';
import type { Assignment, Word, WordPart } from '../word-tree';
import { unquotedText } from '../words/parts';
import { readLoneProcess, readWord, startsLoneProcess, startsWord } from '../words/word';
import { readAssignment, wordOfAssignment } from './assignment';
import { parseCompound, startsCompound } from './command';
import { parseFunctionAfterNames } from './function';
import { resolveLabel } from './labels';
import { readRedirect } from './redirect';

/** Commands whose arguments may be assignments, with the rule that says where there is such a builtin. */
const DECLARATIONS = new Map<string, YesNoRuleId | true>([
  ['export', true],
  ['readonly', true],
  ['local', 'localBuiltin'],
  ['typeset', 'typesetBuiltin'],
  ['declare', 'declareBuiltin'],
  ['integer', 'numericDeclarations'],
  ['float', 'numericDeclarations'],
  ['nameref', 'namerefBuiltin'],
  ['compound', 'compoundVariables'],
  ['enum', 'compoundVariables'],
]);
/** bash lets these take `a=(1 2)` too, as plain text. */
const ARRAY_TAKERS = new Set(['eval', 'let', 'alias']);
const ARRAY_ASSIGNMENT = /\w+\+?=[ \t]*\(/y;

export function parseSimpleCommand(scanner: Scanner): Command {
  const command: SimpleCommand = { kind: 'simple', span: scanner.open(), redirects: [], assignments: [], words: [] };
  const { redirects, assignments, words } = command;
  let last: Span | undefined;
  for (;;) {
    const isFirstWord = words.length === 0;
    const first = expandAliases(scanner, isFirstWord);
    if (first === '\n' || first === ';' || first === '') break;
    if (isFirstWord && first === 'n' && takeKeyword(scanner, 'nocorrect')) continue;
    if (isFirstWord && last && startsReserved(scanner) && scanner.ask('redirectBeforeCompound', last)) {
      return parseRedirectedCompound(scanner, command);
    }
    const redirect = readRedirect(scanner);
    const assignment =
      !redirect && (isFirstWord || takesAnyAssignment(scanner, words)) ? readAssignment(scanner) : undefined;
    if (redirect) redirects.push(redirect);
    else if (assignment) assignments.push(assignment);
    else if (last && startsLoneProcess(scanner)) words.push(readLoneProcess(scanner));
    else if (startsWord(scanner, isFirstWord ? 'command' : 'argument')) {
      words.push(isFirstWord ? readWord(scanner, 'command') : readArgument(scanner, words));
    } else if (first === '(' && namesFunction(scanner, command)) {
      const definition = parseFunctionAfterNames(scanner, words);
      definition.body.redirects.unshift(...redirects);
      return definition;
    } else break;
    last = (redirect ?? assignment ?? words[words.length - 1]).span;
  }
  if (!last) throw unexpected(scanner);
  if (words.length === 0 && /^&[|!]?$/.test(operatorAhead(scanner)) && scanner.ask('backgroundNeedsCommand'))
    throw unexpected(scanner);
  if (redirects.length > 0) checkLastingRedirects(scanner, command);
  command.span = joinSpans(command.span, last);
  rememberTypes(scanner, words);
  if (scanner.labels) resolveLabel(scanner, words);
  return command;
}

/** With `set -k`, an assignment among the arguments goes to the command's environment too. */
function takesAnyAssignment(scanner: Scanner, words: Word[]): boolean {
  return scanner.host.options.has('keyword') && !DECLARATIONS.has(commandName(words[0]));
}

/** ksh's `>;` and `<>;` act when their command ends, which that of `exec` never does. */
function checkLastingRedirects(scanner: Scanner, { redirects, words }: SimpleCommand): void {
  const late = redirects.find(({ operator }) => operator.endsWith(';'));
  const name = late && words.map(commandName).find((each) => each !== 'command');
  if (late && (name === 'exec' || name === 'redirect')) throw unexpectedText(scanner, late.operator, late.span);
}

function namesFunction(scanner: Scanner, { assignments, redirects, words }: SimpleCommand): boolean {
  if (words.length === 0 || assignments.length > 0) return false;
  return (
    (words.length === 1 && redirects.length === 0) ||
    (scanner.ahead(1) === ')' && scanner.ask('severalNamesBeforeParentheses', 2))
  );
}

function startsReserved(scanner: Scanner): boolean {
  const word = wordAhead(scanner);
  return (
    scanner.peek() === '(' ||
    (RESERVED_WORDS.has(word) &&
      word !== '}' &&
      isReservedWord(word, scanner.host.rules) &&
      !scanner.host.isDisabled?.(word))
  );
}

/** zsh: `<file while read line; do ...; done`. */
function parseRedirectedCompound(scanner: Scanner, { span, redirects, assignments }: SimpleCommand): Command {
  if (assignments.length > 0 || !startsCompound(scanner)) throw unexpected(scanner);
  if (redirects[0].variable !== undefined) demand(scanner, 'namedDescriptorByCompound');
  const compound = parseCompound(scanner)!;
  compound.redirects = redirects.concat(compound.redirects);
  compound.span = joinSpans(span, compound.span);
  return compound;
}

function readArgument(scanner: Scanner, words: Word[]): Word {
  if (
    scanner.substitutionEnd === ')' &&
    scanner.substitutionKind !== 'process' &&
    scanner.match(/\}(?![^\s;&|)])/y) &&
    !scanner.ask('loneBraceInSubstitution')
  )
    throw unexpectedInWord(scanner, '}', scanner.spanAhead(1));
  const name = commandName(words[0]);
  const takesArray =
    ARRAY_TAKERS.has(name) && scanner.match(ARRAY_ASSIGNMENT) !== '' && scanner.ask('textAfterArrayMakesString');
  const assignment =
    takesArray || declares(scanner, name, words) ? readAssignment(scanner, true, hasFlag(words, /^-\w*a/)) : undefined;
  if (!assignment) return readWord(scanner);
  return takesArray ? arrayAsText(assignment) : wordOfAssignment(assignment);
}

/** ksh knows a declaration even if its name is quoted. */
function commandName({ parts }: Word): string {
  if (parts.length === 1 && parts[0].kind === 'literal') return parts[0].text;
  return parts.map((part) => ('text' in part ? part.text : '$')).join('');
}

function declares(scanner: Scanner, name: string, words: Word[]): boolean {
  if (scanner.typeNames?.has(name)) return true;
  if (scanner.host.isDisabled?.(name)) return false;
  // `ksh -n` cannot know which commands are types, so it lets any take an array.
  if (scanner.host.options.noexec && scanner.match(ARRAY_ASSIGNMENT) && scanner.ask('compoundVariables')) return true;
  const real = name === 'command' ? words.slice(1, 5).find((word) => commandName(word) !== name) : words[0];
  const rule = real && DECLARATIONS.get(real === words[0] ? name : commandName(real));
  if (!rule || (real !== words[0] && !scanner.ask('declarationAfterCommand', words[0].span))) return false;
  if (unquotedText(real) === undefined && !scanner.ask('declarationAfterCommand', real.span)) return false;
  // Where there is no such builtin, only an array's parentheses would be read differently.
  return rule === true || !scanner.match(ARRAY_ASSIGNMENT) || scanner.ask(rule, real.span);
}

/** `eval a=($b c)` gets one word, in which only the elements' own quoting and expansions work. */
function arrayAsText({ span, name, append, value }: Assignment): Word {
  const text = (written: string): WordPart => ({ kind: 'quoted', span, text: written, style: 'single' });
  const elements = value.kind === 'array' ? value.elements : [];
  const parts = elements.flatMap(({ key, value }, index) => [
    ...(index > 0 ? [text(' ')] : []),
    ...(key ? [text('['), ...key.parts, text(']=')] : []),
    ...(value.kind === 'scalar' ? value.word.parts : []),
  ]);
  return value.kind === 'scalar'
    ? { span, parts: [text(`${name}=`), ...value.word.parts] }
    : { span, parts: [text(`${name}${append ? '+' : ''}=(`), ...parts, text(')')] };
}

/** Options stand at the front, so a long list of arguments is not searched. */
function hasFlag(words: Word[], flag: RegExp): boolean {
  return words.slice(1, 5).some((word) => flag.test(unquotedText(word) ?? ''));
}

function rememberTypes(scanner: Scanner, words: Word[]): void {
  const name = words.length > 1 ? unquotedText(words[0]) : undefined;
  if (name !== 'enum' && !(name === 'typeset' && hasFlag(words, /^-\w*T/))) return;
  for (const { assignment } of words)
    if (assignment && assignment.value.kind !== 'scalar') (scanner.typeNames ??= new Set()).add(assignment.name);
}
