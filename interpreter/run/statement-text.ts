import type { Rules } from '../dialect/table';
import { printCommand } from '../syntax/print';
import type { Pipeline, Statement } from '../syntax/tree';

/** A statement as the shell prints it back, without its `&`. */
export function statementText({ first, rest }: Statement, rules: Rules): string {
  const pipelineText = ({ negated, time, commands }: Pipeline): string =>
    `${time ? 'time ' : ''}${negated ? '! ' : ''}${commands.map((command) => printCommand(command, rules)).join(' | ')}`;
  return pipelineText(first) + rest.map(({ operator, pipeline }) => ` ${operator} ${pipelineText(pipeline)}`).join('');
}

/** Printed commands as a job's name has them. */
export function onOneLine(text: string): string {
  return text.replace(/([{(;]|\b(?:do|then|else))? ?\n\s*/g, (_, opener?: string) => `${opener ?? ';'} `);
}
