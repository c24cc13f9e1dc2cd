import { groupBy } from '../../interpreter/analysis/collections';
import type { ByDialect, Comparison, Difference, Witness } from '../../interpreter/analysis/compare/report';
import type { Outcome } from '../../interpreter/analysis/compare/run';
import { rowSentence, saidOf, witnessLabel } from '../../interpreter/analysis/compare/sentences';
import { count, list, sentenceParts, times } from '../../interpreter/analysis/phrases';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { RULES } from '../../interpreter/dialect/table';
import { visible, type Colours } from './terminal';

export const JSON_FORMAT = 1;
const MOST_LINES = 20;

type Witnesses = ByDialect<Witness> | undefined;

function outcomeJson({ status, stdout, stderr, files, stopped }: Outcome): object {
  return { status, stdout, stderr, fileChanges: files.map(({ path, change }) => ({ path, change })), stopped };
}

function differenceJson(difference: Difference): object {
  const { line, rules, row, title, explanation, proof, evidence, advice, consequences, hiddenIn, mend } = difference;
  return {
    line,
    rule: rules[0] ?? null,
    groups: row.groups,
    explanation: `${title}. ${explanation}`,
    proved: proof === 'proved',
    rules,
    title,
    kind: row.aspect,
    times: difference.times,
    evidence,
    advice,
    consequences: consequences.map((later) => ({
      line: later.line,
      kind: later.aspect,
      groups: later.groups,
      explanation: rowSentence(later),
    })),
    notReachedBy: hiddenIn.length > 0 ? hiddenIn : undefined,
    mend: mend && {
      before: mend.before,
      after: mend.after,
      edits: mend.edit.replacements,
      verdict: mend.verdict,
      same: mend.mendsAll,
    },
  };
}

function witnessJson(witness: Witness): object {
  return witness.state === 'differs' ? { ...witness, real: outcomeJson(witness.real) } : witness;
}

export function compareJson(
  { same, columns, differences, notices }: Comparison,
  witnesses: Witnesses,
  file: string,
): object {
  return {
    format: JSON_FORMAT,
    file,
    same,
    results: Object.fromEntries(columns.map((column) => [column.variant.dialect, outcomeJson(column)])),
    differences: differences.filter(({ hiddenIn }) => hiddenIn.length === 0).map(differenceJson),
    laterDifferences: differences.filter(({ hiddenIn }) => hiddenIn.length > 0).map(differenceJson),
    witnesses:
      witnesses &&
      Object.fromEntries(Object.entries(witnesses).map(([dialect, witness]) => [dialect, witnessJson(witness)])),
    notices,
  };
}

export interface TextStyle {
  /** The script's name in `file:line:` messages. */
  label: string;
  colours: Colours;
  /** Leaves out each dialect's output. */
  isBrief: boolean;
}

/** With signs, because `\n` could not be told from a backslash and an n. */
const oneLine = (text: string): string => visible(text).replaceAll('\n', '↵').replaceAll('\t', '→');

class TextReport {
  readonly lines: string[] = [];
  private readonly colours: Colours;
  private readonly label: string;

  constructor({ label, colours }: TextStyle) {
    this.colours = colours;
    this.label = oneLine(label);
  }

  difference(difference: Difference, isRepeat: boolean): void {
    const { bold, dim, green, red, yellow } = this.colours;
    const { line, title, rules, explanation, proof, evidence, advice, consequences, hiddenIn, mend } = difference;
    const named = rules.length > 0 ? dim(` [${rules.join(', ')}]`) : '';
    this.lines.push(`${bold(`${this.label}:${line}:`)} ${bold(this.sentence(title))}${named}`);
    if (hiddenIn.length > 0)
      this.detail(`${saidOf(hiddenIn, 'gets this far', true)} until the differences above are mended.`);
    this.detail(difference.times > 1 ? `${explanation} It happened ${times(difference.times)}.` : explanation);
    if (rules.length > 0 && !isRepeat) this.detail(RULES[rules[0]].explanation);
    this.detail(evidence, proof === 'proved' ? green('Proved. ') : proof === 'none' ? '' : yellow('Not proved. '));
    const later = [...new Set(consequences.map((row) => row.line))]
      .filter((other) => other !== line)
      .sort((left, right) => left - right);
    if (later.length > 0)
      this.detail(`It makes ${later.length > 1 ? 'lines' : 'line'} ${list(later.map(String))} differ too.`);
    if (mend) {
      this.detail(`${mend.edit.label}; ${mend.verdict}.`, green('Mend. '));
      for (const text of mend.before.split('\n')) this.lines.push(red(`    - ${visible(text)}`));
      for (const text of mend.after.split('\n')) this.lines.push(green(`    + ${visible(text)}`));
    } else if (advice && !isRepeat) {
      this.detail(advice, yellow('Advice. '));
    }
    this.lines.push('');
  }

  outcome(heading: string, { status, stdout, stderr, files }: Outcome): void {
    const { bold, dim, red } = this.colours;
    this.lines.push(`${bold(heading)} ${dim(`status ${status}`)}`);
    this.output(stdout, '  | ', String);
    this.output(stderr, '  ! ', red);
    for (const { change, path } of files.slice(0, MOST_LINES)) this.lines.push(dim(`  ${change} ${oneLine(path)}`));
  }

  witness(dialect: Dialect, witness: Witness, own: Outcome): void {
    const { green, red, dim } = this.colours;
    const colour = witness.state === 'matches' ? green : witness.state === 'differs' ? red : dim;
    this.lines.push(`${this.label}: ${dialect}: ${colour(oneLine(witnessLabel(witness)))}`);
    if (witness.state !== 'differs') return;
    this.outcome(`The real ${oneLine(witness.shell)}`, witness.real);
    this.outcome(`Nacre's ${dialect}`, own);
  }

  summary({ same, columns, differences, outcomeGroups }: Comparison): void {
    const { green, yellow } = this.colours;
    const dialects = list(columns.map(({ variant }) => variant.dialect));
    const found = differences.filter(({ hiddenIn }) => hiddenIn.length === 0).length;
    const aspects = Object.entries(outcomeGroups).flatMap(([aspect, groups]) => (groups.length > 1 ? [aspect] : []));
    const text = same
      ? green(`the same result in ${dialects}${found > 0 ? `, after ${count(found, 'difference')} on the way` : ''}`)
      : columns.some(({ stopped }) => stopped)
        ? yellow('not every dialect finished')
        : yellow(`${dialects} differ in ${list(aspects)} (${count(found, 'cause')})`);
    this.lines.push(`${this.label}: ${text}`);
  }

  private sentence(text: string): string {
    const { cyan, isColorSupported } = this.colours;
    const asCode = (part: string): string => (isColorSupported ? cyan(part) : `\`${part}\``);
    return sentenceParts(text)
      .map((part) => (part.isCode ? asCode(oneLine(part.text)) : oneLine(part.text)))
      .join('');
  }

  private detail(text: string, lead = ''): void {
    this.lines.push(`  ${lead}${this.sentence(text)}`);
  }

  private output(text: string, margin: string, colour: (line: string) => string): void {
    if (text === '') return;
    const { dim } = this.colours;
    const lines = text.replace(/\n$/, '').split('\n');
    for (const line of lines.slice(0, MOST_LINES)) this.lines.push(dim(margin) + colour(visible(line)));
    if (lines.length > MOST_LINES)
      this.lines.push(dim(`  … ${count(lines.length - MOST_LINES, 'more line')}; --json has them all`));
    else if (!text.endsWith('\n')) this.lines.push(dim('  (no final newline)'));
  }
}

export function compareText(comparison: Comparison, witnesses: Witnesses, style: TextStyle): string {
  const report = new TextReport(style);
  const { columns, differences, outcomeGroups } = comparison;
  differences.forEach((difference, position) => {
    report.difference(
      difference,
      differences.slice(0, position).some(({ rules }) => rules[0] === difference.rules[0]),
    );
  });
  if (!style.isBrief) {
    const groupsOf = (dialect: Dialect): string =>
      Object.values(outcomeGroups)
        .map((groups) => groups.findIndex((group) => group.includes(dialect)))
        .join();
    for (const group of groupBy(columns, ({ variant }) => groupsOf(variant.dialect)).values()) {
      report.outcome(group.map(({ variant }) => variant.dialect).join(', '), group[0]);
    }
    report.lines.push('');
  }
  for (const column of columns) {
    const witness = witnesses?.[column.variant.dialect];
    if (witness) report.witness(column.variant.dialect, witness, column);
  }
  report.summary(comparison);
  return `${report.lines.join('\n')}\n`;
}
