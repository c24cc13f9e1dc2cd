import type { MaybeTask } from '../base/task';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Command, List, Pipeline } from '../syntax/tree';

/** A node of the tree, compiled. */
export type Runner = (shell: Shell) => MaybeTask<Outcome>;

/** Given to each kind of node, so that none has to import the others. */
export interface Compiler {
  list(list: List): Runner;
  pipeline(pipeline: Pipeline): Runner;
  command(command: Command): Runner;
}
