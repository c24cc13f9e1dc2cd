// The rewrites that might mend a difference, likeliest first. They go by the text alone: running them decides.
import type { Dialect } from '../../../dialect/dialects';
import { contains, type Edit, type Range } from '../../edit';
import { overlaps } from '../contrast';
import type { Difference } from '../report';
import { commandRewrites } from './commands';
import { compoundRewrites, pipelineRewrites } from './compounds';
import { conditionRewrites } from './conditions';
import { nodesOf } from './script';
import { wordRewrites } from './words';

/** bash reads most scripts as they were meant; what it rejects may be zsh's or ksh's own. */
const READERS: readonly Dialect[] = ['bash', 'zsh', 'ksh'];

function rewritesIn(script: string, reader: Dialect, { start, end, row }: Difference): Edit[] {
  const cause: Range = { start, end };
  const { pipelines, commands, words } = nodesOf(script, reader);
  const near = <T extends { span: Range }>(nodes: T[]): T[] =>
    nodes
      .filter(({ span }) => overlaps(span, cause))
      .sort((left, right) => left.span.end - left.span.start - (right.span.end - right.span.start));
  const ofWords = near(words).flatMap(wordRewrites);
  const ofCommands = near(commands).flatMap((command) => [...conditionRewrites(command), ...commandRewrites(command)]);
  const ofCompounds = near(commands).flatMap((command) => compoundRewrites(command, commands, cause));
  const ofPipelines = near(pipelines).flatMap(pipelineRewrites);
  if (row.aspect === 'word') return [...ofWords, ...ofCommands];
  const isPipeline = pipelines.some(({ span, commands: stages }) => stages.length > 1 && contains(cause, span));
  if (isPipeline) return [...ofPipelines, ...ofCommands];
  // A subshell keeps what `local` means, which a plain variable does not.
  if (row.aspect === 'command') return [...ofCompounds, ...ofCommands];
  return [...ofCommands, ...ofCompounds, ...ofPipelines, ...ofWords];
}

export function rewritesFor(script: string, difference: Difference): Edit[] {
  for (const reader of READERS) {
    const edits = rewritesIn(script, reader, difference);
    if (edits.length > 0) return edits;
  }
  return [];
}
