import * as v from 'valibot';
import { AWKWARD_CASES } from '../../../interpreter/analysis/compare/awkward';
import { comparisonMarkdown } from '../../../interpreter/analysis/compare/markdown';
import type { Comparison } from '../../../interpreter/analysis/compare/report';
import { memoised } from '../../../interpreter/analysis/collections';
import { DIALECTS, type Dialect, type PerDialect } from '../../../interpreter/dialect/dialects';
import { AwkwardTrials, runForm, type AwkwardResult } from '../../compare/arguments';
import { compareRuns, type Stage } from '../../compare/comparison';
import { comparedRun, Laboratory, settingsOf } from '../../compare/laboratory';
import { askWitnesses } from '../../compare/witnesses';
import type { Run } from '../../runs/types';
import type { ApiContext } from '../context';
import { method } from '../method';
import { runId } from '../schemas';

export interface CompareEvents {
  /** `run` is the id of the comparison's sh run. */
  'compare.progress': { run: number; stage: Stage; comparison: Comparison };
  'awkward.progress': { run: number; label: string; dialect: Dialect; result: AwkwardResult };
}

const JOBS = ['comparison', 'witnesses', 'forms', 'awkward'] as const;
type Job = (typeof JOBS)[number];

const fourRuns = v.object({ runs: v.object({ sh: runId, bash: runId, ksh: runId, zsh: runId }) });
const argumentForm = v.object({
  label: v.string(),
  meaning: v.string(),
  script: v.string(),
  files: v.optional(v.record(v.string(), v.string())),
});

/** A window has one job of each kind going; one with another key ends it. */
const windowState = memoised((context: ApiContext) => {
  const jobs = new Map<Job, { key: string; controller: AbortController }>();
  context.closed.addEventListener('abort', () => jobs.forEach(({ controller }) => controller.abort()));
  return { jobs, comparisons: new WeakMap<Run, Promise<Comparison>>() };
});

function cancel(context: ApiContext, job: Job): void {
  const { jobs } = windowState(context);
  jobs.get(job)?.controller.abort(new Error('It was stopped.'));
  jobs.delete(job);
}

function begin(
  context: ApiContext,
  job: Job,
  ids: PerDialect<number>,
  key = '',
): { runs: Run[]; laboratory: Laboratory } {
  const runs = DIALECTS.map((dialect) => context.runs.get(ids[dialect]));
  if (runs.some(({ result }) => !result)) throw new Error('The script is still running.');
  const { jobs } = windowState(context);
  const fullKey = `${ids.sh} ${key}`;
  if (jobs.get(job)?.key !== fullKey) cancel(context, job);
  const current = jobs.get(job) ?? { key: fullKey, controller: new AbortController() };
  jobs.set(job, current);
  // A run on a terminal was given nothing: the others have what was typed into it.
  const { inputs } = runs.find(({ terminal }) => !terminal) ?? runs[0];
  const laboratory = new Laboratory(context.runner, inputs, settingsOf(runs[0]), current.controller.signal);
  laboratory.paceBy(runs);
  return { runs, laboratory };
}

/** Output on a terminal is not comparable with output in a pipe, so such a run is made again from what was typed. */
function withoutTerminals(runs: readonly Run[], laboratory: Laboratory): Promise<Run[]> {
  return Promise.all(runs.map((run) => (run.terminal ? laboratory.run(comparedRun(run).variant) : run)));
}

function comparisonOf(ids: PerDialect<number>, context: ApiContext): Promise<Comparison> {
  const { comparisons } = windowState(context);
  const first = context.runs.get(ids.sh);
  const known = comparisons.get(first);
  if (known) return known;
  const { runs, laboratory } = begin(context, 'comparison', ids);
  const comparison = withoutTerminals(runs, laboratory).then((comparable) =>
    compareRuns(comparable, laboratory, {
      onProgress: (stage, sofar) => context.emit('compare.progress', { run: ids.sh, stage, comparison: sofar }),
    }),
  );
  comparisons.set(first, comparison);
  comparison.catch(() => comparisons.delete(first));
  return comparison;
}

export const compareMethods = {
  'compare.runs': method(fourRuns, ({ runs }, context) => comparisonOf(runs, context)),
  'compare.cancel': method(v.object({ job: v.picklist(JOBS) }), ({ job }, context) => cancel(context, job)),
  'compare.witnesses': method(fourRuns, async ({ runs: ids }, context) => {
    const { runs, laboratory } = begin(context, 'witnesses', ids);
    return askWitnesses(await withoutTerminals(runs, laboratory), await context.runner.realShells(), laboratory);
  }),
  'export.markdown': method(fourRuns, async ({ runs }, context) => {
    if (Object.values(runs).some((id) => context.runs.get(id).terminal?.hasSecret)) {
      throw new Error(
        'Something was typed with echo off, so this comparison cannot be exported. Run the script again without the terminal.',
      );
    }
    return comparisonMarkdown(await comparisonOf(runs, context), context.runs.get(runs.sh).inputs);
  }),

  /** One row of the matrix, for the arguments and files of these runs. `ifs` is null when it is unset. */
  'arguments.form': method(
    v.object({ ...fourRuns.entries, form: argumentForm, ifs: v.nullable(v.string()) }),
    ({ runs: ids, form, ifs }, context) => {
      const { runs, laboratory } = begin(context, 'forms', ids, JSON.stringify(ifs));
      return runForm(
        form,
        ifs,
        runs.map((run) => comparedRun(run).variant),
        laboratory,
      );
    },
  ),
  /** The verdicts come as `awkward.progress`. */
  'arguments.awkward': method(fourRuns, async ({ runs: ids }, context) => {
    const { runs, laboratory } = begin(context, 'awkward', ids);
    const tryAll = async (run: Run): Promise<void> => {
      const trials = new AwkwardTrials(comparedRun(run).variant, laboratory);
      for (const awkward of AWKWARD_CASES) {
        context.emit('awkward.progress', {
          run: ids.sh,
          label: awkward.label,
          dialect: run.dialect,
          result: await trials.judge(awkward),
        });
      }
    };
    await Promise.all(runs.map(tryAll));
  }),
};
