// The two forms of option string that only ksh reads.
import type { Entry, OptionSpec, Specification } from './specification';

type Parsed = Omit<Specification, 'isSilent'>;

function takenBy(mark: string): OptionSpec['takes'] {
  return mark === ':' ? 'text' : mark === '#' ? 'number' : 'nothing';
}

/** `vn#o:[file]f:(force) operand ...`: letters, and after a blank the operands for the usage message. */
export function letteredSpecification(body: string): Parsed {
  const [letters, operands] = body.split(/\s+(.*)/s);
  const options: OptionSpec[] = [];
  let isHidden = false;
  const entry = /([^:#[\]?])(?:([:#])(\??)(?:\[([^\]]*)\])?)?((?:\([^)]*\))*)|\?/gsu;
  for (const [, letter, mark, optional, valueName, aliases] of letters.matchAll(entry)) {
    // The usage line ends at a `?` that follows no colon.
    isHidden ||= letter === undefined;
    if (letter === undefined) continue;
    const longNames = aliases ? aliases.slice(1, -1).split(')(') : undefined;
    options.push({
      letter,
      takes: takenBy(mark),
      isOptional: Boolean(optional),
      valueName: valueName ?? (longNames && mark === ':' ? 'string' : undefined),
      longNames,
      isHidden,
    });
  }
  const entries = options.some(({ longNames }) => longNames)
    ? options.map((option): Entry => ({ head: option.letter, text: '', list: [], option }))
    : undefined;
  return { options, operands, entries };
}

/** Reads `[o:output?Help.]:[file]{...}` and the like, one after another. */
class EntryReader {
  index = 0;

  constructor(private readonly body: string) {}

  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.body);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  /** Stops at anything else, such as the empty line before the operands. */
  entries(): Entry[] {
    const entries: Entry[] = [];
    for (let entry; (entry = this.entry());) entries.push(entry);
    return entries;
  }

  private group(): string | undefined {
    return this.take(/\[((?:[^\]]|\]\])*)\]/y)?.[1].replaceAll(']]', ']');
  }

  private entry(): Entry | undefined {
    this.take(/(?:[ \t]|\n(?!\n))*/y);
    const group = this.group() ?? this.take(/[a-z\d]/iy)?.[0];
    if (group === undefined) return undefined;
    const [head, text = ''] = group.split(/(?<!\?)\?(?!\?)(.*)/s);
    const option = /^[-+]/.test(head) ? undefined : this.option(head);
    const list = this.take(/\s*\{\s*/y) ? this.entries() : undefined;
    if (list) this.take(/\s*\}/y);
    const choices = list?.flatMap(({ option: choice }) =>
      (choice?.longNames ?? []).map((name) => ({ name, key: choice!.number ?? choice!.letter })),
    );
    if (option && choices?.length) option.choices = choices;
    return { head, text: text.replaceAll('??', '?'), list: list ?? [], option };
  }

  private option(head: string): OptionSpec {
    const [key, names = ''] = head.split(':');
    const [mark = '', optional] = this.take(/[:#]\??/y)?.[0] ?? '';
    const [value, valueText] = (mark && this.group()?.split(/\?(.*)/s)) || [];
    const [valueName, ...traits] = value?.split(':') ?? [];
    const isNumbered = /^\d\d/.test(key);
    return {
      letter: isNumbered ? '' : key.charAt(0),
      number: isNumbered ? key.replace('!', '') : /=(\d+)/.exec(key)?.[1],
      takes: takenBy(mark),
      isOptional: optional !== undefined,
      isInverted: key.includes('!', 1),
      longNames: names.replaceAll('*', '').split('|').filter(Boolean),
      valueName,
      valueText,
      defaultValue: traits.find((trait) => trait.startsWith('='))?.slice(1),
    };
  }
}

/** A manual in brackets, which starts with `[-` or `[+`. The operands stand between empty lines. */
export function describedSpecification(body: string): Parsed {
  const reader = new EntryReader(body);
  const before = reader.entries();
  const operands = reader.take(/\s*(.*?)(?:\n\n+(?=\[)|\n*$)/sy)![1];
  const entries = [...before, ...reader.entries()];
  const options = entries.flatMap(({ option }) => option ?? []);
  return { options, entries, operands, isDescribed: true, givesNumbers: body.startsWith('[-') };
}
