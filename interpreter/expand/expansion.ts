import { andThen, eagerly, isTask, type MaybeTask, type Task } from '../base/task';
import type { Shell } from '../state/shell';
import type { Word, WordPart } from '../syntax/word-tree';
import type { WordRole } from '../trace/words';
import { BraceExpander } from './braces';
import { expandGlobs, wildPiece } from './globbing';
import { noteHeldInFields, noteHeldInText } from './held';
import { fieldText, hasSubstance, Piece, type Field } from './piece';
import { WordRecording } from './recording';
import { ifsOf } from './split';
import { FieldSplitter, isPlainValue, splitPlainValue } from './split-fields';
import { Substituter } from './substitution';
import { templateOf, type Template } from './template';
import { expandTildes, type TildePlaces } from './tilde';

/**
 * What is wanted of a word. `fields` is the whole process. `text`, `pattern`, `case` and `subscript` give one field, unsplit. `operand`
 * is the word of `${a:-word}`, which is split later along with the word around it. `nested` is split but not globbed.
 */
export type Mode = 'fields' | 'text' | 'pattern' | 'case' | 'subscript' | 'operand' | 'nested';

/** A value with any of these is a different pattern once they are active. */
const ACTIVE_IN_PATTERNS = /[*?[\]\\()|<>^#~]|(^|:)=/;

/** One word on its way from pieces to fields. */
export class Expansion {
  readonly recording: WordRecording | undefined;
  /** Whether some part gave a list, even one of a single element or of none. */
  hasList = false;
  /** Set by the part that was expanded last, if each of its fields takes the text around it. */
  distributes = false;
  /** What stands before the part that is being expanded. */
  fieldSoFar: Field | undefined = undefined;
  /** Whether it is the word of `${a:-word}`. */
  isDefault = false;
  /** zsh's `${=a:-b c}` and `${==a:-b c}` settle the splitting of that word, whatever the rules say. */
  forcesSplit: boolean | undefined = undefined;
  expandsTildes: boolean;
  expandsBraces: boolean;
  private readonly places: TildePlaces;

  constructor(
    readonly shell: Shell,
    private readonly template: Template,
    readonly role: WordRole,
    readonly mode: Mode,
    private readonly outer?: Expansion,
  ) {
    const { tracer } = shell;
    this.expandsTildes = mode !== 'subscript';
    this.expandsBraces = mode === 'fields';
    this.recording = tracer && new WordRecording(tracer, template.span, role);
    if (this.recording) outer?.recording?.include(this.recording.trace);
    const isInList = outer?.places === 'assignment' && mode === 'text';
    if (outer)
      this.places = isInList && (!template.hasTilde || shell.rules.tildeAfterColonInDefault) ? 'assignment' : 'start';
    else this.places = role === 'assignment' ? role : mode === 'fields' ? 'argument' : 'start';
  }

  /** Makes it one of the words of the running step. */
  announce(): this {
    this.recording?.tracer.word(this.recording.trace);
    return this;
  }

  get isSingle(): boolean {
    return this.mode !== 'fields' && this.mode !== 'operand' && this.mode !== 'nested';
  }

  get isInDocument(): boolean {
    return this.outer?.isInDocument ?? this.role === 'document';
  }

  /** The expansion of a word inside this one. */
  inner(node: Word | WordPart, mode: Mode, quoted: boolean): Expansion {
    return new Expansion(this.shell, templateOf(node, quoted), mode === 'pattern' ? mode : 'operand', mode, this);
  }

  /** An inner word as one field. */
  innerField(word: Word, mode: 'text' | 'pattern' | 'subscript', quoted: boolean): MaybeTask<Field> {
    return andThen(this.inner(word, mode, quoted).run(), (fields) => fields[0]);
  }

  innerText(word: Word, quoted = true): MaybeTask<string> {
    return andThen(this.inner(word, 'text', quoted).run(), (fields) => fieldText(fields[0]));
  }

  /** Makes a piece of an expansion's result, and settles whether it may be split and globbed. */
  valuePiece(slot: Piece, text: string, splits?: boolean, globs?: boolean): Piece {
    const piece = new Piece(text, slot.span, slot.origin, slot.quoted);
    if (slot.quoted || this.mode === 'text' || this.mode === 'subscript') return piece;
    const { shell } = this;
    const mayBeActive = ACTIVE_IN_PATTERNS.test(text) || (this.template.hasBracket && /[-!]/.test(text));
    piece.globs = globs ?? (!mayBeActive || shell.rules.globsUnquotedValues);
    if (this.isSingle || !ifsOf(shell).occursIn(text)) return piece;
    piece.splits = splits ?? this.forcesSplit ?? shell.rules.splitsUnquotedParameters;
    return piece;
  }

  run(): MaybeTask<Field[]> {
    const fields = this.beforeSubstitution();
    const substituted = this.template.hasSubstitutions ? new Substituter(this, fields).run() : fields;
    if (isTask(substituted)) return andThen(substituted, (result) => this.afterSubstitution(result));
    return this.afterSubstitution(substituted);
  }

  /** As `run`, for a caller that wants only the texts. A plain value is cut without making a piece of each field. */
  runToTexts(): MaybeTask<string | string[]> {
    const fields = this.beforeSubstitution();
    const substituted = this.template.hasSubstitutions ? new Substituter(this, fields).run() : fields;
    return isTask(substituted) ? andThen(substituted, (result) => this.textsOf(result)) : this.textsOf(substituted);
  }

  private textsOf(substituted: Field[]): MaybeTask<string | string[]> {
    const { shell } = this;
    const only = substituted.length === 1 && substituted[0].length === 1 ? substituted[0][0] : undefined;
    if (only?.splits && !only.isBare && !this.recording && isPlainValue(only.text))
      return splitPlainValue(shell, only.text);
    const fields = this.afterSubstitution(substituted);
    return isTask(fields) ? andThen(fields, textsOf) : textsOf(fields);
  }

  private beforeSubstitution(): Field[] {
    const { shell, template, recording } = this;
    let fields = [template.pieces];
    if (recording && template.hasQuotes) noteHeldInText(recording, template.pieces);
    if (template.hasBrace && this.mode === 'fields' && this.mayHaveBraces(template.pieces)) {
      const when = shell.rules.braceExpansion;
      if (when === 'first') fields = this.braces(fields, when);
      else if (when === 'none') recording?.hold('brace', 'dialect', template.pieces.find(opensBrace)!);
    }
    if (template.hasTilde && this.expandsTildes && !(this.orderMatters() && shell.rules.tildeExpansion === 'last')) {
      fields = this.tildes(fields, false);
    }
    return this.isDefault || this.forcesSplit ? [fields[0].map((piece) => this.asOperand(piece))] : fields;
  }

  private mayHaveBraces(pieces: Field): boolean {
    return this.template.hasSubstitutions || /,|\.\./.test(fieldText(pieces)) || this.shell.options.has('braceccl');
  }

  /** Whether something else in the word could make or finish a tilde's name. */
  private orderMatters(): boolean {
    return this.mode !== 'operand' && (this.template.pieces.length > 1 || this.template.hasBrace);
  }

  /** In `${a:-b c}`, the text of the word itself is split. */
  private asOperand(piece: Piece): Piece {
    const { shell } = this;
    if (this.isSingle || !piece.isBare || !ifsOf(shell).occursIn(piece.text)) return piece;
    const copy = piece.with(piece.text);
    copy.splits = this.forcesSplit ?? shell.rules.splitsUnquotedParameters;
    return copy;
  }

  private afterSubstitution(substituted: Field[]): MaybeTask<Field[]> {
    const { shell, mode, recording, template } = this;
    let fields = substituted;
    if (mode === 'fields' || mode === 'nested') {
      if (recording && mode === 'fields') noteHeldInFields(recording, fields, ifsOf(shell), shell.options.noglob);
      fields = this.split(template.hasBrace && template.hasSubstitutions ? heldAfterBrace(shell, fields) : fields);
    }
    const hasValues = template.hasSubstitutions && mode !== 'operand';
    if (this.expandsBraces && (template.hasBrace || hasValues) && fields.some(hasLateBrace)) {
      if (shell.rules.braceExpansion === 'last') fields = this.braces(fields, 'last');
    }
    if (mode !== 'operand' && this.expandsTildes && this.hasLateTilde(fields)) fields = this.tildes(fields, true);
    if (mode !== 'fields' || shell.options.noglob || !fields.some(wildPiece)) return this.finish(fields);
    return eagerly(this.glob(fields));
  }

  private *glob(fields: Field[]): Task<Field[]> {
    return this.finish(yield* expandGlobs(this.shell, fields, this.recording));
  }

  private hasLateTilde(fields: Field[]): boolean {
    const { shell, template } = this;
    if (template.hasTilde && this.orderMatters()) {
      const when = shell.rules.tildeExpansion;
      return when === 'last' || (when === 'loose' && template.pieces[0].text.startsWith('~') && !template.hasBrace);
    }
    return template.hasSubstitutions && fields.some(startsWithTilde) && shell.rules.tildeExpansion === 'last';
  }

  private split(fields: Field[]): Field[] {
    if (fields.every(isSettled)) return fields;
    const { shell } = this;
    const splitter = new FieldSplitter(shell, fields);
    const isChanged =
      splitter.cuts.length + splitter.vanished.length > 0 ||
      splitter.fields.length !== fields.filter((field) => field.length > 0).length;
    if (isChanged) this.recording?.split(splitter, shell.variables.text('IFS'));
    return splitter.fields;
  }

  private braces(fields: Field[], when: 'first' | 'last'): Field[] {
    const expander = new BraceExpander(this.shell, when);
    const expanded = fields.map((field) => expander.expand(field));
    if (!expanded.some(Boolean)) return fields;
    let result = expanded.flatMap((choices, index) => choices ?? [fields[index]]);
    if (when === 'last') result = result.filter(hasSubstance);
    this.recording?.step('brace', result);
    return result;
  }

  private tildes(fields: Field[], isLate: boolean): Field[] {
    const expanded = fields.map((field) => expandTildes(this.shell, field, this.places, isLate));
    if (!expanded.some(Boolean)) return fields;
    const result = expanded.map((field, index) => field ?? fields[index]);
    this.recording?.step('tilde', result);
    return result;
  }

  private finish(fields: Field[]): Field[] {
    // A default that is only an empty `"$@"` leaves a field without pieces, which is no field.
    const shown =
      this.recording && this.mode === 'operand' && this.template.hasSubstitutions
        ? fields.filter((field) => field.length > 0)
        : fields;
    this.recording?.finish(shown, shown.map(fieldText), this.template.hasQuotes);
    return fields;
  }
}

function textsOf(fields: Field[]): string | string[] {
  return fields.length === 1 ? fieldText(fields[0]) : fields.map(fieldText);
}

function opensBrace(piece: Piece): boolean {
  return !piece.quoted && !piece.part && piece.text.includes('{');
}

function hasLateBrace(field: Field): boolean {
  return field.some(opensBrace);
}

function startsWithTilde(field: Field): boolean {
  const first = field.find((piece) => piece.text !== '');
  return first !== undefined && first.globs && (first.text[0] === '~' || first.text[0] === '=');
}

/** Whether splitting would leave the field as it is. */
function isSettled(field: Field): boolean {
  for (const piece of field) if (piece.splits) return false;
  return hasSubstance(field);
}

/** In ksh, the values that come after a brace are neither split nor globbed. */
function heldAfterBrace(shell: Shell, fields: Field[]): Field[] {
  let isAfter = false;
  return fields.map((field) =>
    field.map((piece) => {
      isAfter ||= piece.isBare && opensBrace(piece);
      const isActive = isAfter && (piece.splits || (!piece.isBare && wildPiece([piece])));
      return isActive && shell.rules.braceStopsSplitting
        ? Object.assign(piece.with(piece.text), { splits: false, globs: false })
        : piece;
    }),
  );
}
