import { LimitError } from '../base/limits';
import { ShellError } from '../dialect/errors';
import { UNCLOSED_BACKQUOTE } from '../dialect/wording/expansion';
import type { Shell } from '../state/shell';
import { checkCount } from './builder';
import { isAfterBackslash } from './globbing';
import { fieldText, hasSubstance, Piece, type Field } from './piece';
import { sequenceOf } from './sequences';

const NAME_GOES_ON = /^\w+/;

interface Braces {
  open: number;
  close: number;
  choices: Field[];
}

/** Brace expansion, either of the word as it is written or of the word after its other expansions. */
export class BraceExpander {
  /** The pieces that are one active brace or comma. */
  private readonly marks = new Set<Piece>();

  constructor(
    private readonly shell: Shell,
    private readonly when: 'first' | 'last',
  ) {}

  /** Undefined when the field has nothing to expand. */
  expand(field: Field): Field[] | undefined {
    const atoms = field.flatMap((piece) => this.atomsOf(piece));
    const results = this.product(atoms, 0);
    if (results[0] === atoms) return undefined;
    return this.when === 'first' ? results.map(rejoin) : results;
  }

  private atomsOf(piece: Piece): Piece[] {
    if (piece.part || piece.quoted || !/[{,}]/.test(piece.text)) return [piece];
    if (
      !piece.isBare &&
      !(
        this.when === 'last' &&
        piece.origin !== 'tilde' &&
        !this.shell.options.noglob &&
        this.shell.rules.bracesInValuesExpand
      )
    ) {
      return [piece];
    }
    return Array.from(piece.text.matchAll(/[{,}]|[^{,}]+/g), ({ 0: text, index }) => {
      const atom = piece.slice(index, index + text.length);
      if ('{,}'.includes(text[0])) this.marks.add(atom);
      return atom;
    });
  }

  private product(atoms: Field, depth: number): Field[] {
    const { limits } = this.shell.world;
    if (depth > limits.nesting) throw new LimitError('nesting', limits.nesting);
    const braces = this.firstBraces(atoms);
    if (!braces) return [atoms];
    const head = atoms.slice(0, braces.open);
    const middles = braces.choices.flatMap((choice) =>
      choice.length > 2 ? this.product(choice, depth + 1) : [choice],
    );
    if (head.length === 0 && braces.close === atoms.length - 1) return middles;
    const tails = this.product(atoms.slice(braces.close + 1), depth + 1);
    checkCount(limits, middles.length * tails.length);
    return middles.flatMap((middle) => tails.map((tail) => head.concat(middle, tail)));
  }

  private markAt(atoms: Field, index: number): string | undefined {
    return this.marks.has(atoms[index]) ? atoms[index].text : undefined;
  }

  private firstBraces(atoms: Field): Braces | undefined {
    for (let open = 0, depth = 0; open < atoms.length; open++) {
      const mark = this.markAt(atoms, open);
      if (mark === '}' && depth > 0) depth--;
      if (atoms[open].text === '{' && isAfterBackslash(atoms[open]) && this.shell.rules.escapedBraceHidesNext) depth++;
      if (mark !== '{') continue;
      const braces = this.bracesAt(atoms, open);
      // In ksh, `{1,2}(a)` is a pattern that repeats.
      const isCount =
        braces &&
        atoms[braces.close + 1]?.isBare &&
        atoms[braces.close + 1].text.startsWith('(') &&
        this.shell.rules.kshPatterns;
      if (isCount) continue;
      if (braces && (depth === 0 || this.shell.rules.bracesExpandInsideOthers)) return braces;
      depth++;
    }
    return undefined;
  }

  private bracesAt(atoms: Field, open: number): Braces | undefined {
    const ends: number[] = [];
    for (let index = open + 1, depth = 0; index < atoms.length; index++) {
      const mark = this.markAt(atoms, index);
      if (mark === '{') depth++;
      else if (mark === '}' && depth > 0) depth--;
      else if (mark === ',' && depth === 0) ends.push(index);
      else if (mark === '}') {
        const choices =
          ends.length > 0
            ? [...ends, index].map((end, nth) => this.choice(atoms, ends[nth - 1] ?? open, end))
            : this.sequence(atoms, open, index);
        if (choices) return { open, close: index, choices };
        // Before other expansions, `x{}a,b}` reads on to a later closing brace.
        if (this.when === 'last' || (open === 0 && index === 1)) return undefined;
      }
    }
    return undefined;
  }

  private choice(atoms: Field, before: number, after: number): Field {
    if (after === before + 1 || (this.when === 'last' && !hasSubstance(atoms.slice(before + 1, after)))) {
      const empty = atoms[before].with('', atoms[before].span, 'brace');
      empty.solid = this.shell.rules.emptyBraceItemStays;
      return [empty];
    }
    return atoms
      .slice(before + 1, after)
      .map((atom) => (atom.isBare && !this.marks.has(atom) ? atom.with(atom.text, atom.span, 'brace') : atom));
  }

  private sequence(atoms: Field, open: number, close: number): Field[] | undefined {
    const inside = atoms.slice(open + 1, close);
    if (this.when === 'first' && !inside.every((atom) => atom.isBare)) return undefined;
    const span = { ...atoms[open].span, end: atoms[close].span.end };
    const texts = sequenceOf(this.shell, fieldText(inside));
    if (this.when === 'last' || !texts || /\d/.test(texts[0]))
      return texts?.map((text) => [new Piece(text, span, 'brace', false)]);
    // `{Z..a}` passes through a backslash and a backquote, which are then read as source text.
    if (close < atoms.length - 1 && texts.includes('`'))
      throw new ShellError('expansion', UNCLOSED_BACKQUOTE, [`\`${fieldText(atoms.slice(close + 1))}`]);
    return texts.map((text) => [new Piece(text === '\\' ? '' : text, span, 'brace', text === '\\')]);
  }
}

/** Braces that are expanded first make new source text, so `$a{x,y}` means `$ax $ay`. */
function rejoin(field: Field): Field {
  if (field.length < 2) return field;
  const result: Field = [];
  for (const piece of field) {
    const last = result.at(-1);
    const part = last?.part;
    const more = part?.kind === 'parameter' && piece.isBare ? NAME_GOES_ON.exec(piece.text)?.[0] : undefined;
    if (last && more && part?.kind === 'parameter' && !part.braced && !last.quoted && /^[a-z_]/i.test(part.name)) {
      const longer = last.with(last.text + more);
      longer.part = { ...part, name: part.name + more };
      result.splice(-1, 1, longer, ...(more === piece.text ? [] : [piece.slice(more.length)]));
    } else result.push(piece);
  }
  return result;
}
