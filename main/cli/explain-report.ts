// A run as text for the terminal: the same steps and sentences as in the window.
import { notesOf, type Note } from '../../interpreter/analysis/notes';
import {
  capitalised,
  count,
  firstLine,
  formatNumber,
  sentenceParts,
  shortened,
} from '../../interpreter/analysis/phrases';
import { linesOf } from '../../interpreter/analysis/pipelines/data';
import { amountLabels, type Connection, type Terminus } from '../../interpreter/analysis/pipelines/diagram';
import type { ListedDiagram } from '../../interpreter/analysis/pipelines/overview';
import type { Ending } from '../../interpreter/analysis/traced-run';
import type { CommandSummary } from '../../interpreter/analysis/words/command-summary';
import { fieldText, type Field, type Fields } from '../../interpreter/analysis/words/fields';
import type { ExplainedWord, Row } from '../../interpreter/analysis/words/word';
import type { Origin } from '../../interpreter/trace/words';
import { describeResult, mendedLines, outlineOf, withSigns, type OutlinedCommand } from '../export/outline';
import { tracedRun } from '../export/traced-run';
import type { Run } from '../runs/types';
import { visible, type Colours } from './terminal';

const MOST_FIELDS = 12;
const LONGEST_FIELD = 120;
const MOST_OUTPUT_LINES = 40;
const MOST_FILE_CHANGES = 50;
const TITLE_WIDTH = 16;

const ORIGIN_COLOURS = {
  literal: 'reset',
  brace: 'cyan',
  tilde: 'blue',
  parameter: 'blue',
  command: 'magenta',
  process: 'magenta',
  arithmetic: 'yellow',
  glob: 'green',
} as const satisfies Record<Origin, keyof Colours>;

function indented(lines: string[], by = '  '): string[] {
  return lines.map((line) => by + line);
}

function oneLine(text: string): string {
  return visible(text).replaceAll('\n', '↵');
}

class TextReport {
  constructor(private readonly colours: Colours) {}

  /** Without colour, code keeps its backquotes. */
  sentence(text: string): string {
    if (!this.colours.isColorSupported) return oneLine(text);
    return sentenceParts(text)
      .map((part) => (part.isCode ? this.colours.cyan(oneLine(part.text)) : oneLine(part.text)))
      .join('');
  }

  ending({ text, tone }: Ending): string {
    return this.colours[({ good: 'green', bad: 'red', muted: 'dim' } as const)[tone]](text);
  }

  field(field: Field): string {
    const { colours } = this;
    if (field.vanished) return colours.dim('(vanished)');
    const length = fieldText(field.pieces).length + (field.omitted ?? 0);
    const pieces =
      length > LONGEST_FIELD
        ? [{ ...field.pieces[0], text: shortened(fieldText(field.pieces), LONGEST_FIELD) }]
        : field.pieces;
    const texts = pieces.map(({ text, origin, look }) => {
      const shown = visible(withSigns(text));
      if (look === 'marked') return colours.isColorSupported ? colours.inverse(shown) : `«${shown}»`;
      return look === 'pending' ? colours.dim(shown) : colours[ORIGIN_COLOURS[origin]](shown);
    });
    const size = length > LONGEST_FIELD ? colours.dim(`(${count(length, 'character')})`) : '';
    return colours.dim('<') + texts.join('') + colours.dim('>') + size;
  }

  fields({ shown, count: total }: Fields): string {
    const listed = shown.slice(0, MOST_FIELDS).map((field) => this.field(field));
    if (total > listed.length) listed.push(this.colours.dim(`… ${formatNumber(total - listed.length)} more`));
    return listed.join(' ') || this.colours.dim('(nothing)');
  }

  summary({ fields, assigned, ending }: CommandSummary): string {
    return [fields.count > 0 ? this.fields(fields) : '', ...assigned.map(oneLine), this.ending(ending)]
      .filter(Boolean)
      .join('  ');
  }

  row({ title, fields, sentence, isFolded, details = [], inner = [], commands }: Row): string[] {
    const cells = [fields && this.fields(fields), sentence && this.colours.dim(this.sentence(sentence))];
    return [
      `${oneLine(title).replaceAll('`', '').padEnd(TITLE_WIDTH)} ${cells.filter(Boolean).join('  ')}`,
      ...indented([
        ...(isFolded ? [] : details).flatMap((detail) => this.row(detail)),
        ...inner.flatMap((word) => this.word(word, '')),
        ...(commands?.shown ?? []).map((command) => `${'Ran'.padEnd(TITLE_WIDTH)} ${this.summary(command)}`),
      ]),
    ];
  }

  word({ source, rows, result, isFinished }: ExplainedWord, purpose: string): string[] {
    const last = { title: 'Result', fields: isFinished ? result : undefined, sentence: purpose };
    return [
      this.colours.bold(oneLine(firstLine(source))),
      ...indented([...rows, last].flatMap((row) => this.row(row))),
    ];
  }

  command({ command, runs, runCount, repeats }: OutlinedCommand): string[] {
    const { colours } = this;
    const heading = `${colours.bold(`Line ${command.line}`)}  ${oneLine(command.source)}`;
    if (
      command.words.length + command.errors.length + runs.length === 0 &&
      !command.assigned.some((text) => !command.source.includes(text))
    ) {
      return [`${heading}  ${this.ending(command.ending)}`.trimEnd()];
    }
    const table = runs.map((each) =>
      `${each.pass ? `pass ${each.pass}`.padEnd(8) : ''} ${this.summary(each)}`.trimStart(),
    );
    if (runCount > runs.length && runs.length > 0)
      table.splice(-1, 0, colours.dim(`… ${formatNumber(runCount - runs.length)} more`));
    return [
      heading,
      ...indented([
        // Quote removal alone is plain from the arguments below.
        ...command.words
          .filter(({ rows }) => rows.some(({ title }) => title !== 'Quote removal'))
          .flatMap((word) => this.word(word, word.purpose)),
        ...(runCount > 1 ? [`${capitalised(repeats)}:`, ...indented(table)] : [`→ ${this.summary(command)}`]),
        ...command.errors.map((error) => colours.red(oneLine(error))),
      ]),
    ];
  }

  connection({ carries, amount }: Connection): string {
    return this.colours.dim(
      [carries, amount && amountLabels(amount).filter(Boolean).join(', ')].filter(Boolean).join(': '),
    );
  }

  terminus(terminus: Terminus): string {
    return `${terminus.direction === 'in' ? '← from' : '→ to'} ${oneLine(terminus.label)}  ${this.connection(terminus)}`.trimEnd();
  }

  diagram({ title, context, passes, source, stages, sink }: ListedDiagram): string[] {
    const about = [context && this.sentence(context), passes > 1 && `the first of ${count(passes, 'run')}`].filter(
      Boolean,
    );
    const lines = stages.flatMap((stage, position) => [
      ...(stage.pipe ? [`  ${stage.pipe.isCut ? '╳' : '│'} ${this.connection(stage.pipe)}`] : []),
      `${this.colours.bold(oneLine(stage.command))}  ${this.colours.dim(stage.kind)}  ${this.ending(stage.ending)}${stage.errorLines ? `  ${count(stage.errorLines, 'line')} on stderr` : ''}`,
      ...indented(
        [position === 0 && source, ...stage.branches, position === stages.length - 1 && sink].flatMap((each) =>
          each ? this.terminus(each) : [],
        ),
      ),
    ]);
    return [[this.colours.bold(title), ...about].join(', '), ...indented(lines)];
  }

  note({ line, title, message, edit, isHarmless }: Note, script: string): string[] {
    const heading = this.colours[isHarmless ? 'bold' : 'yellow'](`Line ${line}`);
    return [
      `${heading}  ${this.sentence(title)}`,
      ...indented([
        this.sentence(message),
        ...(edit
          ? mendedLines(script, edit).map(
              (text, at) => `${at === 0 ? 'Try:' : '    '} ${this.colours.green(visible(text))}`,
            )
          : []),
      ]),
    ];
  }

  output(text: string): string[] {
    const lines = linesOf(text);
    const half = MOST_OUTPUT_LINES / 2;
    const show = (some: string[]): string[] => some.map((line) => visible(shortened(line, 500)));
    if (lines.length <= MOST_OUTPUT_LINES) return show(lines);
    return [
      ...show(lines.slice(0, half)),
      this.colours.dim(`… ${count(lines.length - MOST_OUTPUT_LINES, 'more line')}`),
      ...show(lines.slice(-half)),
    ];
  }

  section(title: string, blocks: string[][]): string[] {
    const body = blocks.filter((block) => block.length > 0).flatMap((block) => [...indented(block), '']);
    return body.length > 0 ? [this.colours.bold(this.colours.underline(title)), ...body] : [];
  }
}

export function explainText(run: Run, colours: Colours): string {
  const traced = tracedRun(run);
  const { commands, diagrams, omissions } = outlineOf(traced);
  const report = new TextReport(colours);
  const changes = run.fileChanges
    .slice(0, MOST_FILE_CHANGES)
    .map(({ change, path }) => `${change.padEnd(8)} ${oneLine(path)}`);
  if (run.fileChanges.length > changes.length)
    changes.push(`… ${formatNumber(run.fileChanges.length - changes.length)} more`);
  const lines = [
    ...report.section('Words', [...commands.map((command) => report.command(command)), omissions]),
    ...report.section(
      'Pipelines',
      diagrams.map((diagram) => report.diagram(diagram)),
    ),
    ...report.section('Output', [report.output(run.stdout)]),
    ...report.section('Errors', [report.output(run.stderr)]),
    ...report.section('File changes (in a scratch copy)', [changes]),
    ...report.section(
      'Notes',
      notesOf(traced).map((note) => report.note(note, traced.index.script)),
    ),
    `${run.dialect}: ${oneLine(describeResult(run))}`,
  ];
  return `${lines.join('\n')}\n`;
}
