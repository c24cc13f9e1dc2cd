// The usage line, the help and the manual that ksh's `getopts` writes from an option string.
import { UnsupportedError } from '../../base/limits';
import type { Entry, OptionSpec, Specification } from './specification';

const WIDTH = 79;
const USAGE_INDENT = 17;
/** Where the text starts beside an option, and beside a term of a list, counted from the label. */
const OPTION_GAP = 16;
const TERM_GAP = 6;

/** What may follow `--` to ask for help, where no option has that name. */
const REQUESTS = ['help', 'man', 'version', 'short', 'long', 'about', 'author', 'license', 'copyright'];
const OTHER_FORMATS = ['html', 'nroff', 'api', 'keys', 'usage'];

export function isHelpRequest(name: string): boolean {
  return REQUESTS.includes(name) || OTHER_FORMATS.includes(name) || name.startsWith('?');
}

/** Puts as many of the pieces on each line as fit. */
function filled(start: string, pieces: readonly string[], indent: number): string {
  const lines = [start];
  for (const piece of pieces) {
    const last = lines[lines.length - 1];
    const joined = last.endsWith(' ') || last === '' ? last + piece : `${last} ${piece}`;
    if (joined.length <= WIDTH || last.trim() === '') lines[lines.length - 1] = joined;
    else lines.push(' '.repeat(indent) + piece);
  }
  return lines.map((line) => `${line.trimEnd()}\n`).join('');
}

/** Bells and backspaces switch between fonts, which only a terminal shows. */
function wordsOf(text: string): string[] {
  return text
    .replace(/[\x07\b\v]/g, '')
    .split(/\s+/)
    .filter(Boolean);
}

function labelled(label: string, text: string, indent: number, gap: number): string {
  const start = ' '.repeat(indent) + label;
  const words = wordsOf(text);
  if (words.length === 0) return `${start}\n`;
  const isApart = label.length >= gap;
  return (isApart ? `${start}\n` : '') + filled((isApart ? '' : start).padEnd(indent + gap), words, indent + gap);
}

function valueNameOf({ valueName, takes }: OptionSpec): string {
  return valueName ?? (takes === 'number' ? '#' : 'arg');
}

function helpLine(program: string): string {
  return ` Help: ${program} [ --help | --man ] 2>&1\n`;
}

export function usageText(program: string, { options, operands }: Specification): string {
  const lettered = options.filter(({ letter, isHidden }) => letter !== '' && !isHidden);
  const switches = lettered.flatMap(({ letter, takes }) => (takes === 'nothing' ? letter : [])).join('');
  const valued = lettered
    .filter(({ takes }) => takes !== 'nothing')
    .map(
      (option) => `[-${option.letter}${option.isOptional ? `[${valueNameOf(option)}]` : ` ${valueNameOf(option)}`}]`,
    );
  const pieces = [...(switches ? [`[-${switches}]`] : []), ...valued, ...wordsOf(operands ?? '')];
  return filled(`Usage: ${program}`, pieces, USAGE_INDENT) + helpLine(program);
}

function optionLabel(option: OptionSpec): string {
  const long = option.longNames?.length ? `--${option.longNames.join('|')}` : '';
  const names = [option.letter && `-${option.letter}`, long].filter(Boolean).join(', ');
  if (option.takes === 'nothing') return names;
  const value = valueNameOf(option);
  return names + (option.isOptional ? `[${long && '='}${value}]` : `${long ? '=' : ' '}${value}`);
}

function listText(list: readonly Entry[], indent: number): string {
  return list
    .map(({ head, text, list: inner, option }) => {
      const term = wordsOf(option?.longNames?.join('|') ?? head.slice(1)).join(' ');
      return labelled(term, text, indent, TERM_GAP) + listText(inner, indent + TERM_GAP + 2);
    })
    .join('');
}

function optionText({ text, list }: Entry, option: OptionSpec): string {
  const { isInverted, isOptional, defaultValue, letter, longNames } = option;
  const notes = [
    isInverted && `On by default; -${letter} means --no${longNames?.[0]}.`,
    isOptional && 'The option value may be omitted.',
    defaultValue !== undefined && `The default value is ${defaultValue}.`,
  ];
  const described = [text, option.valueText, ...notes].filter(Boolean).join(' ');
  return labelled(optionLabel(option), described, 2, OPTION_GAP) + listText(list, OPTION_GAP + 4);
}

function optionsText(entries: readonly Entry[]): string {
  const text = entries.map((entry) => (entry.option ? optionText(entry, entry.option) : '')).join('');
  return text && `OPTIONS\n${text}`;
}

/** The entries such as `[-author?Name]`. The one without a name is the version. */
function aboutText(entries: readonly Entry[], only?: string): string {
  return entries
    .filter(({ head, text }) => head.startsWith('-') && text !== '')
    .map(({ head, text }) => [head.replace(/^-[^a-z]*/i, '') || 'version', text.replace(/@\(#\)(\$Id:)?|\$\s*$/g, '')])
    .filter(([name]) => only === undefined || name === only)
    .map(([name, text]) => labelled(name, text, 2, OPTION_GAP))
    .join('');
}

function manualText(program: string, { entries = [], operands = '' }: Specification): string {
  const forms = operands.split('\n').map((form) => filled('  ', wordsOf(`${program} [ options ] ${form}`), 2));
  const synopsis = `SYNOPSIS\n${forms.join('')}`;
  const firstOption = entries.find(({ option }) => option);
  const sections: string[] = [];
  for (const entry of entries) {
    const { head, text, list } = entry;
    if (entry === firstOption) sections.push(optionsText(entries));
    if (!head.startsWith('+')) continue;
    const paragraph = text.trim() === '' ? '' : filled('  ', wordsOf(text), 2);
    sections.push((head === '+' ? '' : `${head.slice(1)}\n`) + paragraph + listText(list, 4));
    if (head === '+NAME') sections.push(synopsis);
  }
  if (!sections.includes(synopsis)) sections.push(synopsis);
  const about = aboutText(entries);
  return [...sections, ...(about ? [`IMPLEMENTATION\n${about}`] : [])].join('\n');
}

/** What `--help`, `--man` and their like print. */
export function helpText(program: string, specification: Specification, request: string): string {
  const { entries, operands = '' } = specification;
  if (!entries || request === 'short') return usageText(program, specification);
  if (request === 'man') return manualText(program, specification);
  if (request === 'about') return aboutText(entries);
  if (request === 'help')
    return `${`Usage: ${program} [ options ] ${operands}`.trimEnd()}\n${helpLine(program)}${optionsText(entries)}`;
  if (REQUESTS.includes(request) && request !== 'long') return aboutText(entries, request);
  throw new UnsupportedError(`the help that \`getopts\` generates for \`--${request}\``);
}
