// What the flags of `typeset` and its kin ask for.
import {
  BAD_INTEGER_BASE,
  NUMBER_WITH_PADDING,
  REFERENCE_WITH_FLAGS,
  UNKNOWN_MAPPING,
} from '../../dialect/wording/variables';
import { ShellError } from '../../dialect/errors';
import type { Shell } from '../../state/shell';
import type { Declaration } from '../../state/variables/declare';
import { Attribute, CASED, JUSTIFIED, NUMERIC } from '../../state/variables/variable';
import { usageError, type Flag } from '../flags';

const ATTRIBUTES: Readonly<Record<string, number>> = {
  x: Attribute.exported,
  r: Attribute.readonly,
  i: Attribute.integer,
  F: Attribute.fixed,
  E: Attribute.scientific,
  X: Attribute.hexFloat,
  L: Attribute.left,
  R: Attribute.right,
  Z: Attribute.zeros,
  l: Attribute.lower,
  u: Attribute.upper,
  c: Attribute.capitalised,
  U: Attribute.unique,
  n: Attribute.nameref,
  t: Attribute.tagged,
  h: Attribute.hide,
  H: Attribute.hideValue,
  s: Attribute.short,
  C: Attribute.compound,
  b: Attribute.binary,
};

export type Request = Declaration & {
  add: number;
  remove: number;
  /** False for `export` and `readonly`, which only add to what a variable is. */
  mayReset?: boolean;
};

/** With a numeric type, ksh's `-l` and `-u` mean long and unsigned. */
function withSizes(add: number): number {
  return (
    (add & ~CASED) | (add & Attribute.lower ? Attribute.long : 0) | (add & Attribute.upper ? Attribute.unsigned : 0)
  );
}

const RIVALS = [Attribute.right | Attribute.zeros, Attribute.left | Attribute.right, NUMERIC];

/** zsh drops both of two flags that cannot go together. */
function cancelConflicts(shell: Shell, request: Request, flags: readonly Flag[]): void {
  // The `-E` that `float` stands for gives way to `-F`.
  const given = flags.reduce(
    (all, { letter, isOn }) => all | (isOn && letter !== 'E' ? (ATTRIBUTES[letter] ?? 0) : 0),
    0,
  );
  for (const rivals of RIVALS) {
    const present = given & rivals;
    if (present & (present - 1) && shell.rules.rivalFlagsCancel) request.add &= ~rivals;
  }
}

export function readRequest(shell: Shell, name: string, flags: readonly Flag[]): Request {
  const request: Request = {
    add: 0,
    remove: 0,
    details: undefined,
    kind: undefined,
    place: undefined,
    inherits: false,
    mayReset: name !== 'export' && name !== 'readonly',
  };
  for (const { letter, isOn, value } of flags) {
    if (letter === 'a' || letter === 'A') {
      if (isOn) request.kind = letter === 'A' || request.kind === 'associative' ? 'associative' : 'indexed';
      else request.kind ??= 'scalar';
    }
    // ksh's `-h` takes a description for the manual page of a type.
    if (letter === 'h' && value !== undefined) continue;
    if (letter === 'I') request.inherits = true;
    if (letter === 'M' && value !== 'toupper' && value !== 'tolower')
      throw new ShellError('builtin', UNKNOWN_MAPPING, [value ?? '']);
    const attribute = ATTRIBUTES[letter === 'M' ? (value === 'toupper' ? 'u' : 'l') : letter] ?? 0;
    if (!isOn) {
      request.remove |= attribute;
      request.add &= ~attribute;
      continue;
    }
    const sides = Attribute.left | Attribute.right;
    request.add = (request.add & ~(attribute & NUMERIC ? NUMERIC : attribute & sides ? sides : 0)) | attribute;
    if (value === undefined || !(attribute & (NUMERIC | JUSTIFIED))) continue;
    const number = Math.min(Number.parseInt(value, 10), shell.world.limits.string);
    if (letter === 'i' && (number < 2 || number > shell.rules.largestBase)) {
      if (!shell.rules.integersHaveSizes) throw new ShellError('builtin', BAD_INTEGER_BASE, [value]);
    } else {
      request.details = { ...request.details, [attribute & NUMERIC ? 'precision' : 'width']: number };
    }
  }
  if (request.add & NUMERIC && request.add & (CASED | JUSTIFIED) && shell.rules.integersHaveSizes) {
    if (request.add & JUSTIFIED) throw usageError(shell, name, NUMBER_WITH_PADDING);
    request.add = withSizes(request.add);
  }
  if (request.add & NUMERIC && request.kind && !shell.rules.arraysTakeAttributes) request.kind = 'scalar';
  if (request.add & Attribute.nameref && request.add !== Attribute.nameref && shell.rules.referencesBindAtOnce) {
    throw usageError(shell, name, REFERENCE_WITH_FLAGS);
  }
  if (flags.length > 1 && request.add & (NUMERIC | JUSTIFIED)) cancelConflicts(shell, request, flags);
  // `-F0` asks zsh for the default.
  if (request.details?.precision === 0 && !shell.rules.extendedFloats) request.details.precision = undefined;
  if (request.add & Attribute.lower && request.add & Attribute.upper) {
    const last = shell.rules.lastCaseFlagWins ? flags.findLast(({ letter }) => 'lu'.includes(letter)) : undefined;
    request.add = (request.add & ~CASED) | (last ? ATTRIBUTES[last.letter] : 0);
    if (!last) request.remove |= CASED;
  }
  return request;
}
