// Words to fields. Each word is compiled once. `Expansion` does the work, unless the word is simple enough for a short cut.
import { andThen, isTask, type MaybeTask, type Task } from '../base/task';
import type { Shell } from '../state/shell';
import type { Word } from '../syntax/word-tree';
import type { Recorder } from '../trace/recorder';
import type { WordRole, WordTrace } from '../trace/words';
import { compileDeferring, deferArguments, type Deferring, type Plan } from './deferred';
import { Expansion, type Mode } from './expansion';
import { isPlainlyQuoted, patternOf, regexOf, requiringOneMatch, wildPiece } from './globbing';
import { fieldText, hasSubstance, type Field, type Piece } from './piece';
import { compileQuick } from './quick';
import { sequenceOf } from './sequences';
import { elementsReader, isScalar, shortcutFor } from './shortcuts';
import { ifsOf } from './split';
import { isPlainValue, splitPlainValue } from './split-fields';
import { templateOf, type Template } from './template';

export { literalText } from './template';

type Compiled<T> = (shell: Shell) => MaybeTask<T>;

/** `case` is a glob in a `case` command. */
type PatternKind = 'glob' | 'case' | 'regex';

/** One field, or any number of them. */
type Fields = string | readonly string[];

/** For a word whose result never changes: every traced expansion of it shares one record. */
function constant<T>(template: Template, role: WordRole, mode: Mode, result: T): Compiled<T> {
  let recorder: Recorder | undefined;
  let trace: WordTrace | undefined;
  return (shell) => {
    const { tracer } = shell;
    if (!tracer) return result;
    if (trace && tracer.recorder === recorder) tracer.word(trace);
    else {
      const expansion = new Expansion(shell, template, role, mode).announce();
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
    const fields = new Expansion(shell, template, role, mode).announce().run();
    return isTask(fields) ? andThen(fields, (result) => finish(result, shell)) : finish(fields, shell);
  };
}

/** For a word that gives one string. */
function single<T>(plan: Plan, expand: Compiled<T>): Compiled<T | string> {
  const quick = compileQuick(plan.template, plan.role);
  let deferring: Deferring | undefined | false = false;
  return (shell) => {
    const { tracer } = shell;
    if (!tracer) return quick(shell);
    if (!tracer.defersWords) return expand(shell);
    if (deferring === false) deferring = compileDeferring(plan);
    return deferring?.(shell, tracer) ?? expand(shell);
  };
}

function isWild({ pieces }: Template): boolean {
  return wildPiece(pieces) !== undefined && !(pieces.length === 1 && pieces[0].text === '[');
}

function compileWord(word: Word, role: WordRole): Compiled<Fields> {
  const template = templateOf(word);
  const { pieces } = template;
  const plan: Plan = { template, role, isField: true };
  const expand: Compiled<Fields> = (shell) => new Expansion(shell, template, role, 'fields').announce().runToTexts();
  const only = pieces.length === 1 ? pieces[0] : undefined;
  if (template.hasBrace && only && /^\{\d+\.\.\d+\}$/.test(only.text))
    return numberRange(only.text.slice(1, -1), expand);
  if (isWild(template) || template.hasBrace || (template.hasTilde && only?.text !== '=')) return expand;
  if (!template.hasSubstitutions)
    return hasSubstance(pieces) ? constant(template, role, 'fields', fieldText(pieces)) : expand;
  if (pieces.every((piece) => !piece.part || (piece.quoted && isScalar(piece)))) return single(plan, expand);
  if (only?.quoted && (only.text === '$@' || only.text === '${@}')) return allArguments(plan, expand);
  const elements = only?.quoted ? elementsReader(only) : undefined;
  if (elements) return (shell) => (shell.tracer ? undefined : elements(shell)) ?? expand(shell);
  return only ? unquoted(only, plan, expand) : expand;
}

/** A lone `$name` or `$((...))`, which mostly stays whole, or else is cut at IFS and nothing more. */
function unquoted(piece: Piece, plan: Plan, expand: Compiled<Fields>): Compiled<Fields> {
  const shortcut = shortcutFor(piece);
  if (piece.part?.kind !== 'arithmetic' && (!shortcut || shortcut.change)) return expand;
  const whole = single(plan, expand);
  if (!shortcut) return (shell) => (ifsOf(shell).hasHard ? expand(shell) : whole(shell));
  const { read } = shortcut;
  return (shell) => {
    const text = read(shell);
    if (!text || !isPlainValue(text)) return expand(shell);
    if (!ifsOf(shell).occursIn(text)) return shell.tracer ? whole(shell) : text;
    return !shell.tracer && shell.rules.splitsUnquotedParameters ? splitPlainValue(shell, text) : expand(shell);
  };
}

/** A word such as `{1..1000}`, which needs no pieces unless it is traced. */
function numberRange(bounds: string, expand: Compiled<Fields>): Compiled<Fields> {
  return (shell) =>
    (shell.tracer || shell.rules.braceExpansion === 'none' ? undefined : sequenceOf(shell, bounds)) ?? expand(shell);
}

function allArguments(plan: Plan, expand: Compiled<Fields>): Compiled<Fields> {
  return (shell) => {
    const { tracer, positional } = shell;
    if (positional.count === 0 || (tracer && !tracer.defersWords)) return expand(shell);
    if (tracer) deferArguments(plan, shell, tracer);
    return positional.all();
  };
}

function append(result: string[], fields: Fields): void {
  if (typeof fields === 'string') result.push(fields);
  else for (const field of fields) result.push(field);
}

/** The caller owns the list that it gets. */
export function compileFields(words: readonly Word[], role: WordRole): Compiled<string[]> {
  const compiled = words.map((word) => compileWord(word, role));

  /** From the first word that is not simply one string. */
  function finish(shell: Shell, before: string[], first: MaybeTask<Fields>, at: number): MaybeTask<string[]> {
    const result: string[] = [];
    for (let index = 0; index < at; index++) result.push(before[index]);
    for (let index = at; index < compiled.length; index++) {
      const fields = index === at ? first : compiled[index](shell);
      if (isTask(fields)) return finishLater(shell, result, fields, index + 1);
      append(result, fields);
    }
    return result;
  }

  function* finishLater(shell: Shell, result: string[], waiting: Task<Fields>, next: number): Task<string[]> {
    append(result, yield* waiting);
    for (let index = next; index < compiled.length; index++) {
      const fields = compiled[index](shell);
      append(result, isTask(fields) ? yield* fields : fields);
    }
    return result;
  }

  const expand: Compiled<string[]> = (shell) => {
    // An array that grows by `push` is given far more room than a command's few words need.
    const result = new Array<string>(compiled.length);
    for (let index = 0; index < compiled.length; index++) {
      const fields = compiled[index](shell);
      if (typeof fields !== 'string') return finish(shell, result, fields, index);
      result[index] = fields;
    }
    return result;
  };
  if (!words.some((word) => isWild(templateOf(word)))) return expand;
  return (shell) => (shell.options.has('cshnullglob') ? requiringOneMatch(shell, expand) : expand(shell));
}

/** Without splitting or globbing. With the role `assignment`, a tilde also counts after a colon. */
export function compileText(word: Word, role: WordRole): Compiled<string> {
  const template = templateOf(word, role === 'arithmetic' || role === 'document');
  const expand = general(template, role, 'text', (fields) => fieldText(fields[0]));
  if (template.hasTilde) return expand;
  if (!template.hasSubstitutions) return constant(template, role, 'text', fieldText(template.pieces));
  return single({ template, role, isField: false }, expand);
}

/** Gives a pattern in which all that was quoted is escaped. */
export function compilePatternWord(word: Word, role: WordRole, as: PatternKind = 'glob'): Compiled<string> {
  const template = templateOf(word);
  if (as === 'regex') return general(template, role, 'text', (fields, shell) => regexOf(shell, fields[0]));
  if (template.hasTilde || template.hasSubstitutions || !isPlainlyQuoted(template.pieces))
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
