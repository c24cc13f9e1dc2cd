// Portable ways to write a word.
import type { Parameter, Word, WordPart } from '../../../syntax/word-tree';
import { replaceWith, type Edit } from '../../edit';
import { isExpansion, partsOf, quoted, singleQuoted, written } from './script';

const LONGEST_BRACE_LIST = 20;
const PRINTF_ESCAPES: Record<string, string> = { '\\': '\\\\', '%': '%%', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

function quoting(word: Word): Edit[] {
  if (word.assignment || !word.parts.some(isExpansion)) return [];
  return [replaceWith(word.span, written(word) === '$*' ? '"$@"' : quoted(word))];
}

/** `$10` is `${1}0` in some shells, and zsh reads on into `$name:l` and `$name[1]`. */
function bracing(word: Word): Edit[] {
  const bare = partsOf(word).filter(({ part }) => part.kind === 'parameter' && !part.braced);
  return bare.flatMap(({ part: { span } }) => {
    const found = /^\$(?:(\d{2,})|([A-Za-z_]\w*|\d)(?=:[A-Za-z&]|\[))/.exec(
      span.source.text.slice(span.start, word.span.end),
    );
    return found
      ? [replaceWith({ start: span.start, end: span.start + found[0].length }, `\${${found[1] ?? found[2]}}`)]
      : [];
  });
}

function dollarQuotes(word: Word): Edit[] {
  return word.parts.flatMap((part) => {
    if (part.kind !== 'quoted' || part.style !== 'dollar') return [];
    // A command substitution would lose a final newline.
    if (!/[\0-\t\v-\x1f]/.test(part.text) || part.text.endsWith('\n')) {
      return [replaceWith(part.span, singleQuoted(part.text), 'Write it in plain quotes')];
    }
    const escape = (character: string): string =>
      PRINTF_ESCAPES[character] ?? `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
    return [replaceWith(part.span, `"$(printf ${singleQuoted(part.text.replace(/[\0-\x1f\\%]/g, escape))})"`)];
  });
}

function braceList(word: Word): Edit[] {
  const [, before, inside, after] = /^([^{}]*)\{([^{}$'"]+)\}([^{}]*)$/.exec(written(word)) ?? [];
  if (inside === undefined || before.endsWith('$')) return [];
  const [, from, to] = /^(0|[1-9]\d*)\.\.([1-9]\d*)$/.exec(inside) ?? [];
  const length = Number(to) - Number(from) + 1;
  if (length > LONGEST_BRACE_LIST) return before + after === '' ? [replaceWith(word.span, `$(seq ${from} ${to})`)] : [];
  const items = length > 0 ? Array.from({ length }, (_, step) => String(Number(from) + step)) : inside.split(',');
  return items.length > 1 ? [replaceWith(word.span, items.map((item) => before + item + after).join(' '))] : [];
}

/** A command that prints what an expansion gives, for the forms that sh lacks. */
function commandFor(part: Parameter): string | undefined {
  const { name, operator, prefix } = part;
  const through = (filter: string): string => `printf '%s\\n' "$${name}" | ${filter}`;
  if (/^\$\{(?:!#|@: -1|@:\$#)\}$/.test(written(part))) return 'for last; do :; done; printf %s "$last"';
  if (!/^(?:[A-Za-z_]\w*|\d)$/.test(name) || part.subscripts.length > 0) return undefined;
  if (!operator && (prefix === 'indirect' || part.flags?.[0]?.letter === 'P'))
    return `eval "printf %s \\"\\\${$${name}}\\""`;
  if (operator?.kind === 'case' && operator.all && operator.change !== '~') {
    return through(operator.change === '^' ? "tr '[:lower:]' '[:upper:]'" : "tr '[:upper:]' '[:lower:]'");
  }
  if (operator?.kind === 'slice') {
    const [offset, length] = [written(operator.offset), operator.length ? written(operator.length) : ''];
    if (!/^\d+$/.test(offset) || !/^(?:[1-9]\d*)?$/.test(length)) return undefined;
    return through(`cut -c ${Number(offset) + 1}-${length && Number(offset) + Number(length)}`);
  }
  if (operator?.kind === 'replace' && (operator.mode === 'first' || operator.mode === 'all')) {
    const [pattern, replacement] = [
      written(operator.pattern),
      operator.replacement ? written(operator.replacement) : '',
    ];
    if (!/^[\w .,:-]+$/.test(pattern) || !/^[\w .,:-]*$/.test(replacement)) return undefined;
    return through(`sed 's/${pattern.replaceAll('.', '\\.')}/${replacement}/${operator.mode === 'all' ? 'g' : ''}'`);
  }
  return undefined;
}

function portableExpansion(part: WordPart, isQuoted: boolean): string | undefined {
  const text = written(part);
  if (part.kind === 'arithmetic' && text.startsWith('$[')) return `$((${text.slice(2, -1)}))`;
  const file = part.kind === 'command' ? /^\$\(\s*<\s*([^<].*)\)$/s.exec(text)?.[1] : undefined;
  const command = file ? `cat ${file}` : part.kind === 'parameter' ? commandFor(part) : undefined;
  return command && (isQuoted || file ? `$(${command})` : `"$(${command})"`);
}

function expansions(word: Word): Edit[] {
  return partsOf(word).flatMap(({ part, isQuoted }) => {
    const text = portableExpansion(part, isQuoted);
    return text ? [replaceWith(part.span, text)] : [];
  });
}

function negatedBracket(word: Word): Edit[] {
  const hasCaret = word.parts.some((part) => part.kind === 'literal' && part.text.includes('[^'));
  return hasCaret ? [replaceWith(word.span, written(word).replaceAll('[^', '[!'))] : [];
}

export function wordRewrites(word: Word): Edit[] {
  return [bracing, dollarQuotes, expansions, braceList, negatedBracket, quoting].flatMap((rewrite) => rewrite(word));
}
