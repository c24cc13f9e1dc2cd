// Short cuts for the commonest words of an untraced run, whose value is one string. They make no pieces.
import { isTask, type MaybeTask, type Task } from '../base/task';
import type { Options } from '../dialect/options';
import { compilePattern, patternSyntax, type Pattern } from '../pattern';
import type { Shell } from '../state/shell';
import type { Parameter, ParameterOperator } from '../syntax/word-tree';
import type { WordRole } from '../trace/words';
import { arithmeticText } from './arithmetic-text';
import { checkLength } from './builder';
import { readsKshMatch } from './captures';
import { countsBytes, lengthOf } from './characters';
import { Expansion } from './expansion';
import { patternOf } from './globbing';
import { compileScalar } from './parameter/lookup';
import { concatenate, fieldText, type Piece, type Substitution } from './piece';
import { hasInnerQuotes, templateOf, type Template } from './template';

export type Quick = (shell: Shell) => MaybeTask<string>;

/** Whether a piece gives exactly one piece, whatever the values and the rules. */
export function isScalar({ part }: Piece): boolean {
  if (part?.kind !== 'parameter') return true;
  const { name, operator } = part;
  if (name === '@' || !isUnflagged(part) || (part.prefix && part.prefix !== 'length')) return false;
  if (operator?.kind === 'default')
    return !hasInnerQuotes(operator.word) && templateOf(operator.word, true).pieces.every(isScalar);
  return operator?.kind !== 'combine';
}

function isUnflagged({ inner, flags, subscripts, split, glob, distribute, member }: Parameter): boolean {
  return subscripts.length === 0 && (inner ?? flags ?? split ?? glob ?? distribute ?? member) === undefined;
}

/** The text of a word that is not split and has no tilde. */
export function compileQuick({ pieces }: Template, role: WordRole): Quick {
  const parts = pieces.map((piece) => (piece.part ? compilePart(piece.part, piece.quoted, role) : piece.text));
  const [first = ''] = parts;
  if (parts.length <= 1) return typeof first === 'string' ? () => first : first;
  return (shell) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const value = typeof part === 'string' ? part : part(shell);
      if (typeof value !== 'string') return joinLater(shell, text, value, parts.slice(index + 1));
      text = concatenate(text, value);
    }
    checkLength(shell.world.limits, text.length);
    return text;
  };
}

function* joinLater(shell: Shell, start: string, task: Task<string>, rest: (string | Quick)[]): Task<string> {
  let text = concatenate(start, yield* task);
  for (const part of rest) {
    const value = typeof part === 'string' ? part : part(shell);
    text = concatenate(text, isTask(value) ? yield* value : value);
  }
  checkLength(shell.world.limits, text.length);
  return text;
}

function compilePart(part: Substitution, quoted: boolean, role: WordRole): Quick {
  if (part.kind === 'arithmetic') return arithmeticText(part);
  const template = templateOf(part, quoted);
  const general: Quick = (shell) => {
    const fields = new Expansion(shell, template, role, 'text').run();
    return isTask(fields) ? textLater(fields) : fieldText(fields[0]);
  };
  return (part.kind === 'parameter' && isUnflagged(part) && compileParameter(part, quoted, general)) || general;
}

function* textLater(task: Task<Piece[][]>): Task<string> {
  return fieldText((yield* task)[0]);
}

/** Each short cut is for a scalar that is set, and leaves all else to `general`. */
function compileParameter(
  { name, prefix, operator, braced }: Parameter,
  quoted: boolean,
  general: Quick,
): Quick | undefined {
  const read = compileScalar(name);
  if (!prefix && !operator) return (shell) => read(shell) ?? general(shell);
  const change =
    prefix === 'length' && braced && !operator
      ? lengthText
      : !prefix && operator
        ? compileOperator(operator)
        : undefined;
  if (!change) return undefined;
  const fallback = operator?.kind === 'default' ? missingArgumentText(name, operator, quoted) : undefined;
  return (shell) => {
    const text = read(shell);
    return (text === undefined ? fallback : change(shell, text)) ?? general(shell);
  };
}

function lengthText(shell: Shell, text: string): string {
  return String(lengthOf(shell, text));
}

/** `${1:-text}` without that argument. */
function missingArgumentText(
  name: string,
  operator: ParameterOperator & { kind: 'default' },
  quoted: boolean,
): string | undefined {
  const template = templateOf(operator.word, quoted);
  if (!/^[1-9]$/.test(name) || operator.test !== '-' || template.hasSubstitutions || template.hasTilde)
    return undefined;
  return fieldText(template.pieces);
}

function compileOperator(
  operator: ParameterOperator,
): ((shell: Shell, text: string) => string | undefined) | undefined {
  if (operator.kind === 'default')
    return operator.test === '+' || operator.always ? undefined : (_, text) => text || undefined;
  if (operator.kind !== 'remove') return undefined;
  const template = templateOf(operator.pattern);
  const source = patternOf(template.pieces);
  // A group may set variables when it matches.
  if (
    readsKshMatch(template.span.source) ||
    template.hasSubstitutions ||
    template.hasTilde ||
    /[(\x80-\uffff]/.test(source)
  )
    return undefined;
  const { side, longest } = operator;
  let options: Options | undefined;
  let pattern: Pattern;
  return (shell, text) => {
    if (countsBytes(shell, text)) return undefined;
    if (shell.options !== options) pattern = compilePattern(source, patternSyntax(shell, 'parameter'));
    options = shell.options;
    const at = side === 'prefix' ? pattern.matchAt(text, 0, longest) : pattern.matchSuffix(text, longest);
    return at < 0 ? text : side === 'prefix' ? text.slice(at) : text.slice(0, at);
  };
}
