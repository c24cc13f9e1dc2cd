import type { Rules } from '../../../dialect/table';

/** A number in the format, or `*`, which takes it from the next argument or from the one at `position`. */
export type Count = number | { position: number | undefined };

/** One `%...` of a format. */
export interface Directive {
  /** As written. */
  text: string;
  /** The 2 of `%2$s`. */
  position: number | undefined;
  flags: string;
  width: Count | undefined;
  precision: Count | undefined;
  /** ksh: what follows a second dot, a base for `%d` or a separator for `%s`. It may be `*`. */
  base: string | undefined;
  /** What is in the brackets of `%(%F)T`. */
  detail: string | undefined;
  length: string;
  /** Empty when the format ends too early. */
  conversion: string;
  isKnown: boolean;
}

/** Text, with its escapes not yet decoded, or a directive. */
export type Piece = string | Directive;

type Grammar = Rules['printfDirectives'] | 'portable';

const COMMON = 'diouxXeEfgGcsb';
const PLAIN = String.raw`(?<width>\*|\d+)?(?:\.(?<precision>\*|\d*))?`;
const NUMBERED = String.raw`(?<width>\*(?:\d+\$)?|\d+)?(?:\.(?<precision>\*(?:\d+\$)?|\d*))?`;
const POSITION = String.raw`(?:(?<position>\d+)\$)?`;
const DETAIL = String.raw`(?:\((?<detail>(?:[^()]|\([^()]*\))*)\))?`;

/** What may stand between `%` and the conversion, and the conversions. */
const GRAMMARS: Readonly<Record<Grammar, readonly [string, string]>> = {
  portable: [`(?<flags>[-+ #0]*)${PLAIN}`, COMMON],
  posix: [`(?<flags>[-+ #0]*)${PLAIN}`, `${COMMON}aAF`],
  'quoting-and-time': [`(?<flags>[-+ #0']*)${PLAIN}(?<length>[hlLjzt]*)${DETAIL}`, `${COMMON}aAFqQnT`],
  'quoting-and-positions': [`${POSITION}(?<flags>[-+ #0']*)${NUMBERED}(?<length>[hlL]?)`, `${COMMON}qn`],
  all: [
    String.raw`${POSITION}(?<flags>[-+ #0',=]*)${NUMBERED}(?:\.(?<base>\d+|[^a-z]?))?(?<late>[-+ #]*)(?<length>[hlLjzt]*)${DETAIL}`,
    `${COMMON}aAFqQnTBHPRZp%`,
  ],
};

const MOST_REMEMBERED = 256;
const remembered: Partial<Record<Grammar, Map<string, readonly Piece[]>>> = {};

export function parseFormat(format: string, rules: Rules): readonly Piece[] {
  const portable = piecesOf(format, 'portable');
  const last = portable[portable.length - 1];
  return (typeof last === 'object' && !last.isKnown) || format.includes('\\%')
    ? piecesOf(format, rules.printfDirectives)
    : portable;
}

function piecesOf(format: string, grammar: Grammar): readonly Piece[] {
  const cache = (remembered[grammar] ??= new Map());
  let pieces = cache.get(format);
  if (!pieces) {
    if (cache.size >= MOST_REMEMBERED) cache.clear();
    cache.set(format, (pieces = split(format, grammar)));
  }
  return pieces;
}

/** Stops after the first directive that is not known. */
function split(format: string, grammar: Grammar): Piece[] {
  const [middle, conversions] = GRAMMARS[grammar];
  const pieces: Piece[] = [];
  // In ksh, `\%` is a percent sign.
  const text = grammar === 'all' ? String.raw`(?:\\.|[^%])+` : '[^%]+';
  for (const match of format.matchAll(new RegExp(`${text}|%%|%${middle}(?<conversion>.?)`, 'gsu'))) {
    const { position, flags, width, precision, base, detail, late = '', length = '', conversion } = match.groups!;
    if (conversion === undefined) {
      pieces.push(match[0] === '%%' ? '%' : match[0]);
      continue;
    }
    const isKnown = conversion !== '' && conversions.includes(conversion);
    pieces.push({
      text: match[0],
      position: position === undefined ? undefined : Number(position),
      flags: flags + late,
      width: countOf(width),
      precision: precision === '' && base !== undefined ? undefined : countOf(precision),
      base,
      detail,
      length,
      conversion,
      isKnown,
    });
    if (!isKnown) break;
  }
  return pieces;
}

function countOf(text: string | undefined): Count | undefined {
  if (text === undefined) return undefined;
  return text.startsWith('*') ? { position: text.length > 1 ? parseInt(text.slice(1)) : undefined } : Number(text);
}
