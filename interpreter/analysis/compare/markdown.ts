// A comparison for a forum answer or a bug report.
import { REAL_SHELLS } from '../../dialect/dialects';
import { commandLine, sentenceParts } from '../phrases';
import type { Cell, Column, Comparison, Difference } from './report';

const MOST_OUTPUT_LINES = 20;
const ESCAPES: Record<string, string> = { '\n': '↵', '\t': '→', '\r': '\\r' };

function visible(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}]/gu,
    (character) => ESCAPES[character] ?? `\\x${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`,
  );
}

function ticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

function inlineCode(text: string): string {
  if (text === '') return '*empty*';
  const ticks = ticksAround(text, 1);
  const padding = /^`|`$|^ .*\S.* $/s.test(text) ? ' ' : '';
  return `${ticks}${padding}${visible(text)}${padding}${ticks}`;
}

export function block(text: string, language: string): string {
  const fence = ticksAround(text, 3);
  return `${fence}${language}\n${text.replace(/\n$/, '')}\n${fence}`;
}

/** Outside its backquoted parts, nothing in a sentence may be taken for Markdown or HTML. */
export function prose(sentence: string): string {
  return sentenceParts(sentence)
    .map(({ text, isCode }) => (isCode ? inlineCode(text) : visible(text).replace(/[\\*_[\]<>&`~]/g, '\\$&')))
    .join('');
}

export function table(rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(rows[0]), line(rows[0].map(() => '---')), ...rows.slice(1).map(line)].join('\n');
}

function lines(text: string): string {
  if (text === '') return '*nothing*';
  const all = text.replace(/\n$/, '').split('\n');
  const more = all.length > MOST_OUTPUT_LINES ? [`*${all.length - MOST_OUTPUT_LINES} more lines*`] : [];
  return [...all.slice(0, MOST_OUTPUT_LINES).map((line) => line && inlineCode(line)), ...more].join('<br>');
}

function cellText(cell: Cell | undefined): string {
  if (!cell) return '*not reached*';
  if (cell.note) return prose(cell.note);
  if (cell.output !== undefined) return lines(cell.output);
  const fields = cell.fields?.map(({ text }) => inlineCode(text)) ?? [];
  return fields.length === 0 ? '*no words*' : `${fields.join(' ')}${cell.count ? ' …' : ''}`;
}

function heading({ variant: { dialect, overrides = {}, options = {} } }: Column): string {
  const { program, version } = REAL_SHELLS[dialect];
  const changes = Object.entries({ ...overrides, ...options }).map(([name, value]) => inlineCode(`${name}=${value}`));
  return [program === dialect ? `${dialect} ${version}` : `${dialect} (${program} ${version})`, ...changes].join(' ');
}

function differenceItem(difference: Difference, position: number): string {
  const { title, line, explanation, proof, evidence, mend, advice } = difference;
  const remedy = mend ? `Write ${inlineCode(mend.after.trim())}: ${prose(mend.verdict)}.` : prose(advice);
  const proofText = proof === 'proved' ? `Proved: ${evidence}` : evidence;
  return `${position + 1}. **${prose(title)}** (line ${line}). ${prose(explanation)} ${prose(proofText)} ${remedy}`.trim();
}

export function comparisonMarkdown(
  comparison: Comparison,
  inputs: { script: string; args: readonly string[] },
): string {
  const { columns, same, notices } = comparison;
  const differences = comparison.differences.filter(({ hiddenIn }) => hiddenIn.length === 0);
  const rows = [...new Map(differences.map(({ row }) => [row.id, row])).values()].filter(({ isOutcome }) => !isOutcome);
  const row = (label: string, cell: (column: Column) => string): string[] => [label, ...columns.map(cell)];
  const files = ({ files: changed }: Column): string =>
    changed.map(({ change, path }) => `${change} ${inlineCode(path)}`).join('<br>') || '*none*';
  const sections = [
    block(inputs.script, 'sh'),
    inputs.args.length > 0 && `Arguments: ${inlineCode(commandLine(inputs.args, 2000))}`,
    table([
      row('', heading),
      ...rows.map(({ line, subject, cells }) =>
        row(`Line ${line} ${inlineCode(subject)}`, ({ variant }) => cellText(cells[variant.dialect])),
      ),
      row('Output', ({ stdout }) => lines(stdout)),
      row('Errors', ({ stderr }) => lines(stderr)),
      row('Status', ({ status }) => String(status)),
      ...(columns.some((column) => column.files.length > 0) ? [row('Files', files)] : []),
    ]),
    same && 'The results are the same in every shell.',
    differences.map(differenceItem).join('\n'),
    ...notices.map(prose),
    "Computed by Nacre's own interpreter for each shell.",
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}
