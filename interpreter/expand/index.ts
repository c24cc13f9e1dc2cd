// Words to fields. Each word is compiled once; a traced run, and any word without a short cut, goes through `Expansion`.
import { andThen, isTask, type MaybeTask, type Task } from '../base/task';
import type { Shell } from '../state/shell';
import type { Word } from '../syntax/word-tree';
import type { Recorder } from '../trace/recorder';
import type { WordRole, WordTrace } from '../trace/words';
import { Expansion, type Mode } from './expansion';
import { isEscapedLetter, MAY_BE_PATTERN, patternOf, regexOf } from './globbing';
import { compileScalar } from './parameter/lookup';
import { fieldText, hasSubstance, type Field } from './piece';
import { compileQuick, isScalar } from './quick';
import { ifsOf } from './split';
import { templateOf, type Template } from './template';

export { literalText } from './template';

type Compiled<T> = (shell: Shell) => MaybeTask<T>;

/** `case` is a glob in a `case` command. */
type PatternKind = 'glob' | 'case' | 'regex';

/** One field, or any number of them. */
type Fields = string | readonly string[];

/** What a value must not have to be its own single field wherever it is not split. */
const NOT_PLAIN = /[*?[(<^#~|{=]/;

/** For a word whose result never changes: every traced expansion of it shares one record. */
function constant<T>(template: Template, role: WordRole, mode: Mode, result: T): Compiled<T> {
  let recorder: Recorder | undefined;
  let trace: WordTrace | undefined;
  return (shell) => {
    const { tracer } = shell;
    if (!tracer) return result;
    if (trace && tracer.recorder === recorder) tracer.word(trace);
    else {
      const expansion = new Expansion(shell, template, role, mode);
      expansion.run();
      recorder = tracer.recorder;
      trace = expansion.recording?.trace;
    }
    return result;
  };
}

function general<T>(
  template: Template,
  role: WordRole,
  mode: Mode,
  finish: (fields: Field[], shell: Shell) => T,
): Compiled<T> {
  return (shell) => {
    const fields = new Expansion(shell, template, role, mode).run();
    return isTask(fields) ? andThen(fields, (result) => finish(result, shell)) : finish(fields, shell);
  };
}

function textsOf(fields: Field[]): Fields {
  return fields.length === 1 ? fieldText(fields[0]) : fields.map(fieldText);
}

function compileWord(word: Word, role: WordRole): Compiled<Fields> {
  const template = templateOf(word);
  const { pieces } = template;
  const expand = general(template, role, 'fields', textsOf);
  const isTest = pieces.length === 1 && pieces[0].text === '[';
  const isWild = !isTest && pieces.some((piece) => piece.globs && MAY_BE_PATTERN.test(piece.text));
  const isEquals = pieces.length === 1 && pieces[0].text === '=';
  if (isWild || template.hasBrace || (template.hasTilde && !isEquals)) return expand;
  if (!template.hasSubstitutions)
    return hasSubstance(pieces) ? constant(template, role, 'fields', fieldText(pieces)) : expand;
  if (pieces.every((piece) => !piece.part || (piece.quoted && isScalar(piece)))) {
    const quick = compileQuick(template, role);
    return (shell) => (shell.tracer ? expand(shell) : quick(shell));
  }
  const { part, quoted } = pieces[0];
  if (pieces.length > 1 || part?.kind !== 'parameter' || pieces[0].text.replace(/[${}]/g, '') !== part.name)
    return expand;
  if (quoted) return (shell) => (shell.tracer || shell.positional.count === 0 ? expand(shell) : shell.positional.all());
  const read = compileScalar(part.name);
  return (shell) => {
    const text = shell.tracer ? undefined : read(shell);
    return text && (part.name === '#' || !NOT_PLAIN.test(text)) && !ifsOf(shell).occursIn(text) ? text : expand(shell);
  };
}

function append(result: string[], fields: Fields): void {
  if (typeof fields === 'string') result.push(fields);
  else for (const field of fields) result.push(field);
}

/** The caller owns the list that it gets. */
export function compileFields(words: readonly Word[], role: WordRole): Compiled<string[]> {
  const compiled = words.map((word) => compileWord(word, role));

  function* finishLater(shell: Shell, result: string[], waiting: Task<Fields>, next: number): Task<string[]> {
    append(result, yield* waiting);
    for (let index = next; index < compiled.length; index++) {
      const fields = compiled[index](shell);
      append(result, isTask(fields) ? yield* fields : fields);
    }
    return result;
  }

  return (shell) => {
    const result: string[] = [];
    for (let index = 0; index < compiled.length; index++) {
      const fields = compiled[index](shell);
      if (typeof fields === 'string') result.push(fields);
      else if (isTask(fields)) return finishLater(shell, result, fields, index + 1);
      else append(result, fields);
    }
    return result;
  };
}

/** Without splitting or globbing. With the role `assignment`, a tilde also counts after a colon. */
export function compileText(word: Word, role: WordRole): Compiled<string> {
  const template = templateOf(word, role === 'arithmetic' || role === 'document');
  const expand = general(template, role, 'text', (fields) => fieldText(fields[0]));
  if (template.hasTilde) return expand;
  if (!template.hasSubstitutions) return constant(template, role, 'text', fieldText(template.pieces));
  const quick = compileQuick(template, role);
  return (shell) => (shell.tracer ? expand(shell) : quick(shell));
}

/** Gives a pattern in which all that was quoted is escaped. */
export function compilePatternWord(word: Word, role: WordRole, as: PatternKind = 'glob'): Compiled<string> {
  const template = templateOf(word);
  if (as === 'regex') return general(template, role, 'text', (fields, shell) => regexOf(shell, fields[0]));
  if (template.hasTilde || template.hasSubstitutions || template.pieces.some(isEscapedLetter))
    return general(template, role, as === 'case' ? as : 'pattern', (fields, shell) => patternOf(fields[0], shell));
  return constant(template, role, 'pattern', patternOf(template.pieces));
}

const compiledWords = new WeakMap<object, Map<string, unknown>>();

function cached<T>(node: object, use: string, compile: () => Compiled<T>): Compiled<T> {
  let uses = compiledWords.get(node);
  if (!uses) compiledWords.set(node, (uses = new Map()));
  if (!uses.has(use)) uses.set(use, compile());
  return uses.get(use) as Compiled<T>;
}

export function expandFields(shell: Shell, words: readonly Word[], role: WordRole): MaybeTask<string[]> {
  return cached(words, role, () => compileFields(words, role))(shell);
}

export function expandText(shell: Shell, word: Word, role: WordRole): MaybeTask<string> {
  return cached(word, role, () => compileText(word, role))(shell);
}

export function expandPattern(shell: Shell, word: Word, role: WordRole, as: PatternKind = 'glob'): MaybeTask<string> {
  return cached(word, `${role} ${as}`, () => compilePatternWord(word, role, as))(shell);
}
