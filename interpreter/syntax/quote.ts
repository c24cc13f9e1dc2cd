import { encode } from '../base/bytes';

// The ways in which the shells write a string so that it can be read back.

const UNUSUAL = /[^ -~]/gu;
const BASH_SPECIAL = /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^[~#]|[=:]~/;
const KSH_SPECIAL = /[\s'"\\|&;()<>{}*[?\]$`~#=]/;
const ZSH_SPECIAL = /[ \t\n'"\\|&;()<>{}*[?\]^$`~#=]/;
const ZSH_SPECIAL_IN_WORD = /[ \t\n'"\\|&;()<>{}*[?\]^$`#]|^[=~]/;

const C_NAMES: Record<string, string> = {
  '\x07': '\\a',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

// Patterns with Unicode properties are slow to build, so they wait for the first character that needs one.
let unprintable: RegExp | undefined;
let invisible: RegExp | undefined;

/** Controls, unassigned code points and bytes that are not UTF-8. */
function isUnprintable(character: string): boolean {
  return character <= '\x9f' || (unprintable ??= new RegExp('[\\p{Cs}\\p{Cn}\\u2028\\u2029]', 'u')).test(character);
}

/** ksh also escapes formatting characters and odd spaces. */
function isUnclear(character: string): boolean {
  return isUnprintable(character) || (invisible ??= new RegExp('[\\p{Cf}\\s]', 'u')).test(character);
}

function hasUnprintable(text: string, isOdd = isUnprintable): boolean {
  return text.match(UNUSUAL)?.some(isOdd) ?? false;
}

type Escape = (character: string, index: number, text: string) => string;

function escapeUnprintable(text: string, escape: Escape, isOdd = isUnprintable): string {
  return text.replace(UNUSUAL, (character, index: number) =>
    isOdd(character) ? escape(character, index, text) : character,
  );
}

function isRawByte(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff;
}

function eachByte(character: string, write: (byte: number) => string): string {
  return Array.from(encode(character), write).join('');
}

function cEscape(character: string): string {
  if (character === '\v') return '\\v';
  return C_NAMES[character] ?? eachByte(character, (byte) => `\\${byte.toString(8).padStart(3, '0')}`);
}

function bashEscape(character: string): string {
  return character === '\x1b' ? '\\E' : cEscape(character);
}

function zshEscape(character: string, index: number, text: string): string {
  return character === '\0' && !/[0-7]/.test(text.charAt(index + 1)) ? '\\0' : cEscape(character);
}

function kshEscape(character: string, index: number, text: string): string {
  if (character === '\x1b') return '\\E';
  const code = character.codePointAt(0)!;
  if (code >= 0x80 && !isRawByte(code)) return `\\u[${code.toString(16)}]`;
  // ksh's `\x` takes any number of digits, so one that follows needs brackets before it.
  const [open, close] = /[\da-f]/i.test(text.charAt(index + 1)) ? '[]' : ['', ''];
  return C_NAMES[character] ?? eachByte(character, (byte) => `\\x${open}${byte.toString(16).padStart(2, '0')}${close}`);
}

function zshKeyName(character: string): string {
  const code = character.codePointAt(0)!;
  if (code > 0xff && !isRawByte(code)) {
    return code > 0xffff ? `\\U${code.toString(16).padStart(8, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
  }
  const low = code & 0x7f;
  const plain = String.fromCharCode(low);
  const control = plain === '\n' || plain === '\t' ? C_NAMES[plain] : `\\C-${String.fromCharCode(low ^ 0x40)}`;
  return (code & 0x80 ? '\\M-' : '') + (low < 0x20 || low === 0x7f ? control : plain);
}

function dollar(text: string, escape: Escape, special = /[\\']/g, isOdd = isUnprintable): string {
  return `$'${escapeUnprintable(text.replace(special, '\\$&'), escape, isOdd)}'`;
}

function single(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function bashSingle(text: string): string {
  return text === "'" ? "\\'" : single(text);
}

function double(text: string): string {
  return `"${text.replace(/["$`\\]/g, '\\$&')}"`;
}

/** Quotes each run between apostrophes that `needsQuotes`. */
function singleRuns(text: string, needsQuotes: (run: string, index: number) => boolean): string {
  if (text === '') return "''";
  return text
    .split("'")
    .map((run, index) => (needsQuotes(run, index) ? `'${run}'` : run))
    .join("\\'");
}

function ksh(text: string): string {
  // A leading `name=` stays bare, so that an assignment is still one.
  const prefix = /^[A-Za-z_]\w*==?/.exec(text)?.[0] ?? '';
  const value = text.slice(prefix.length);
  if (value.includes("'") || hasUnprintable(value, isUnclear))
    return prefix + dollar(value, kshEscape, undefined, isUnclear);
  return text === '' || KSH_SPECIAL.test(value) ? `${prefix}'${value}'` : text;
}

function bashOr(plain: (text: string) => string): (text: string) => string {
  return (text) => (hasUnprintable(text) ? dollar(text, bashEscape) : plain(text));
}

const STYLES = {
  /** Unchanged, as in dash's xtrace. */
  none: (text) => text,
  /** Always in single quotes: bash's `alias` and `trap`, zsh's `(qq)`. */
  single,
  /** Always in double quotes: zsh's `(qqq)`. */
  double,
  /** dash's `set`, `alias`, `export -p` and `trap`. */
  sh: (text) => `'${text.replace(/'+/g, `'"$&"'`)}'`.slice(0, text.endsWith("'") ? -2 : undefined),
  'bash-xtrace': (text) =>
    text === '' || BASH_SPECIAL.test(text) ? bashSingle(text) : hasUnprintable(text) ? dollar(text, bashEscape) : text,
  /** `%q`. */
  'bash-printf': bashOr((text) => text.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]|^[~#]|(?<=[=:])~/g, '\\$&') || "''"),
  /** `${x@Q}`. */
  'bash-transform': bashOr(bashSingle),
  /** `declare -p`. */
  'bash-declare': bashOr(double),
  /** `set`. */
  'bash-set': bashOr((text) => (BASH_SPECIAL.test(text) ? bashSingle(text) : text)),
  /** All of ksh's uses. */
  ksh,
  /** zsh's xtrace, listings and `(q+)`. */
  zsh: (text) =>
    hasUnprintable(text)
      ? dollar(text, zshKeyName)
      : text === '' || ZSH_SPECIAL.test(text)
        ? singleRuns(text, (run) => run !== '')
        : text,
  /** `%q`, `(q)` and `:q`. */
  'zsh-backslash': (text) =>
    escapeUnprintable(
      text.replace(/[ '"\\|&;()<>{}*[?\]^$`#]|^[=~]/g, '\\$&'),
      (character) => `$'${character === '\0' ? '\\0' : cEscape(character)}'`,
    ) || "''",
  /** `(qqqq)`. */
  'zsh-dollar': (text) => dollar(text, zshEscape, /[\\'!]/g),
  /** `(q-)`. */
  'zsh-minimal': (text) => singleRuns(text, (run, index) => ZSH_SPECIAL_IN_WORD.test(index ? `x${run}` : run)),
  /** `(b)`. */
  'zsh-pattern': (text) => text.replace(/[#^*()|[\]<>?~\\]/g, '\\$&'),
} satisfies Record<string, (text: string) => string>;

export type QuoteStyle = keyof typeof STYLES;

export function quote(text: string, style: QuoteStyle): string {
  return STYLES[style](text);
}
