import type { Span } from '../../base/span';
import { unexpected } from '../mistakes';
import { joinSpans, type Scanner } from '../scanner';
import { expandAliases, takeKeyword } from '../tokens';
import type { Command, SimpleCommand } from '../tree';
import type { Word } from '../word-tree';
import { unquotedText } from '../words/parts';
import { readWord, startsWord } from '../words/word';
import { readAssignment, wordOfAssignment } from './assignment';
import { parseCompound, startsCompound } from './command';
import { parseFunctionAfterNames } from './function';
import { readRedirect } from './redirect';

/** Commands whose arguments may be assignments. Whether the shell has such a builtin shows when it runs. */
const DECLARATIONS = new Set(
  'declare typeset local export readonly integer float compound nameref enum private'.split(' '),
);
/** bash lets these take `a=(1 2)` too, as plain text. */
const ARRAY_TAKERS = new Set(['eval', 'let', 'alias']);
const ARRAY_ASSIGNMENT = /\w+\+?=\(/y;

export function parseSimpleCommand(scanner: Scanner): Command {
  const command: SimpleCommand = { kind: 'simple', span: scanner.open(), redirects: [], assignments: [], words: [] };
  const { redirects, assignments, words } = command;
  let last: Span | undefined;
  for (;;) {
    const isFirstWord = words.length === 0;
    const first = expandAliases(scanner, isFirstWord);
    if (first === '\n' || first === ';' || first === '') break;
    if (isFirstWord && first === 'n' && takeKeyword(scanner, 'nocorrect')) continue;
    if (isFirstWord && redirects.length > 0 && assignments.length === 0) {
      const compound = parseRedirectedCompound(scanner, command);
      if (compound) return compound;
    }
    const redirect = readRedirect(scanner);
    const assignment = isFirstWord && !redirect ? readAssignment(scanner) : undefined;
    if (redirect) redirects.push(redirect);
    else if (assignment) assignments.push(assignment);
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
  command.span = joinSpans(command.span, last);
  rememberTypes(scanner, words);
  return command;
}

function namesFunction(scanner: Scanner, { assignments, redirects, words }: SimpleCommand): boolean {
  if (words.length === 0 || assignments.length > 0) return false;
  return (
    (words.length === 1 && redirects.length === 0) ||
    (scanner.ahead(1) === ')' && scanner.ask('severalFunctionNames', 2))
  );
}

/** zsh: `<file while read line; do ...; done`. */
function parseRedirectedCompound(scanner: Scanner, { span, redirects }: SimpleCommand): Command | undefined {
  if (!startsCompound(scanner) || !scanner.ask('redirectBeforeCompound', redirects[0].span)) return undefined;
  const compound = parseCompound(scanner)!;
  compound.redirects = redirects.concat(compound.redirects);
  compound.span = joinSpans(span, compound.span);
  return compound;
}

function readArgument(scanner: Scanner, words: Word[]): Word {
  const name = unquotedText(words[0]) ?? '';
  const takesArray =
    ARRAY_TAKERS.has(name) && scanner.match(ARRAY_ASSIGNMENT) !== '' && scanner.ask('textAfterArrayMakesString');
  const assignment =
    takesArray || declares(scanner, name, words) ? readAssignment(scanner, true, hasFlag(words, /^-\w*a/)) : undefined;
  if (!assignment) return readWord(scanner);
  const word = wordOfAssignment(assignment);
  return takesArray
    ? {
        span: word.span,
        parts: word.parts.map((part) =>
          part.kind === 'literal' ? { ...part, kind: 'quoted', style: 'single' } : part,
        ),
      }
    : word;
}

function declares(scanner: Scanner, name: string, words: Word[]): boolean {
  if (DECLARATIONS.has(name) || scanner.typeNames?.has(name)) return true;
  if (name !== 'command') return false;
  const real = words.find((word) => unquotedText(word) !== 'command');
  return (
    real !== undefined &&
    DECLARATIONS.has(unquotedText(real) ?? '') &&
    scanner.ask('declarationAfterCommand', words[0].span)
  );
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
