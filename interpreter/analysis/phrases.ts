// Sentences are plain text in which code stands between backquotes, as in Markdown.

const LONGEST_CODE = 60;
const MOST_LISTED = 4;
const SMALL_NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

/** The start of a text, never ending in half a character. */
export function startOf(text: string, length: number): string {
  return text.length > length ? text.slice(0, length).replace(/[\ud800-\udbff]$/, '') : text;
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${startOf(text, length - 1)}…` : text;
}

/** A value or source text for a sentence, whatever it holds. */
export function code(text: string): string {
  const shown = shortened(text, LONGEST_CODE) || "''";
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${shown} ${fence}` : fence + shown + fence;
}

export function sentenceParts(sentence: string): { text: string; isCode: boolean }[] {
  const parts = [];
  let end = 0;
  for (const match of sentence.matchAll(/(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/gs)) {
    const text = match[1].length > 1 ? match[2].replace(/^ (.+) $/s, '$1') : match[2];
    parts.push({ text: sentence.slice(end, match.index), isCode: false }, { text, isCode: true });
    end = match.index + match[0].length;
  }
  return [...parts, { text: sentence.slice(end), isCode: false }].filter((part) => part.text !== '');
}

export function formatNumber(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(amount)} ${amount === 1 ? noun : plural}`;
}

export function spelled(amount: number): string {
  return SMALL_NUMBERS[amount] ?? formatNumber(amount);
}

export function times(amount: number): string {
  return amount === 1 ? 'once' : amount === 2 ? 'twice' : `${formatNumber(amount)} times`;
}

/** "a, b and c", or "a, b, c and 7 more". */
export function list(items: readonly string[], total = items.length): string {
  const named = items.slice(0, total > MOST_LISTED ? MOST_LISTED - 1 : total);
  if (named.length < total) named.push(`${formatNumber(total - named.length)} more`);
  return named.length > 1 ? `${named.slice(0, -1).join(', ')} and ${named[named.length - 1]}` : named.join('');
}

export function codeList(values: readonly string[], total = values.length): string {
  return list(values.slice(0, MOST_LISTED).map(code), total);
}

export function capitalised(sentence: string): string {
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  if (power === 0) return `${bytes} B`;
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${'kMGT'[power - 1]}B`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** Fields on one line, quoted only where their edges would not show. */
export function commandLine(fields: readonly string[], length = 200): string {
  const quoted = (field: string): string =>
    /^[^\s'"\\|&;<>()$`*?]+$/.test(field) ? field : `'${startOf(field, length).replaceAll("'", "'\\''")}'`;
  return shortened(fields.slice(0, length).map(quoted).join(' '), length);
}

/** The first line of some source text, with a sign that more follows. */
export function firstLine(source: string, length = LONGEST_CODE): string {
  const [first] = source.split('\n', 1);
  return shortened(first.length < source.trimEnd().length ? `${first.trimEnd()} …` : first, length);
}
