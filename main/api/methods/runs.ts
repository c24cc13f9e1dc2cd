import * as v from 'valibot';
import { readExpansion, startExpansion } from '../../runs/arguments';
import { summarise, type RunSummary } from '../../runs/summary';
import type { RunTerminal } from '../../runs/types';
import type { ApiContext } from '../context';
import { method } from '../method';
import { nothing, runId, runInputs, runOptions, terminalSize } from '../schemas';

export interface RunEvents {
  /** Sent after each batch of trace, and once more with the result. */
  'run.updated': RunSummary;
  'terminal.data': { run: number; data: string };
}

const oneRun = v.object({ run: runId });

function terminalOf({ runs }: ApiContext, id: number): RunTerminal {
  const { terminal } = runs.get(id);
  if (!terminal) throw new Error('That run has no terminal.');
  return terminal;
}

export const runMethods = {
  /** `live` marks a run that the user did not ask for; it is refused unless it is confined. */
  'run.start': method(
    v.object({ inputs: runInputs, ...runOptions.entries, live: v.optional(v.boolean()) }),
    async ({ inputs, live, ...options }, { runner, runs }) => {
      if (live && (options.inPlace || !(await runner.confinement()).confined)) {
        throw new Error('An unconfined run never starts by itself.');
      }
      return summarise(runs.add(runner.start(inputs, options)));
    },
  ),
  'run.stop': method(oneRun, ({ run }, { runs }) => runs.get(run).stop()),
  'run.release': method(oneRun, ({ run }, { runs }) => runs.release(run)),
  'run.summary': method(oneRun, ({ run }, { runs }) => summarise(runs.get(run))),
  /** Answers when the run has ended. */
  'run.finished': method(oneRun, async ({ run: id }, { runs }) => {
    const run = runs.get(id);
    await run.done;
    return summarise(run);
  }),
  'run.output': method(oneRun, ({ run }, { runs }) => runs.get(run).trace.output),
  'run.fileChanges': method(oneRun, ({ run }, { runs }) => runs.get(run).fileChanges),

  /** Expands the Arguments line once, against the script's files. */
  'arguments.expand': method(
    v.object({
      line: v.string(),
      inputs: runInputs,
      ...v.pick(runOptions, ['dialect', 'unconfined', 'tools']).entries,
    }),
    async ({ line, inputs, ...options }, { runner, runs }) => {
      const run = runs.add(startExpansion(runner, line, inputs, options));
      await run.done;
      return { ...readExpansion(run), run: run.id };
    },
  ),

  'terminal.openShell': method(
    v.object({ inputs: runInputs, ...runOptions.entries, terminal: terminalSize }),
    ({ inputs, ...options }, { runner, runs }) => summarise(runs.add(runner.openShell(inputs, options))),
  ),
  'terminal.write': method(v.object({ run: runId, data: v.string() }), ({ run, data }, context) =>
    terminalOf(context, run).write(data),
  ),
  'terminal.resize': method(v.object({ run: runId, size: terminalSize }), ({ run, size }, context) =>
    terminalOf(context, run).resize(size),
  ),
  'terminal.screen': method(oneRun, ({ run }, context) => terminalOf(context, run).screen),

  'sandbox.status': method(nothing, (_params, { runner }) => runner.confinement()),
  'shells.list': method(nothing, (_params, { runner }) => runner.realShells()),
};
