// What the views show must be what happened, for every word of every recorded case.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { notesOf } from '../../interpreter/analysis/notes';
import { drawFlow } from '../../interpreter/analysis/pipelines/diagram';
import { flowsOf } from '../../interpreter/analysis/pipelines/flows';
import { lineResults } from '../../interpreter/analysis/timeline/editor-hints';
import { momentAt } from '../../interpreter/analysis/timeline/moment';
import { explainCommand } from '../../interpreter/analysis/words/command';
import { fieldText, finalPieces } from '../../interpreter/analysis/words/fields';
import { receivedWords } from '../../interpreter/analysis/words/received-words';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import type { Case } from '../support/run';
import { traced, type Traced } from './traced';

const CASES = ['core', 'arguments', 'ksh', 'pipelines', 'reports'].flatMap((suite) =>
  fs
    .readFileSync(new URL(`../conformance/cases/${suite}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Case & { id: string }),
);

/** Every view can be drawn, and no sentence has a hole in it. */
function drawn(run: Traced) {
  const steps = run.index.steps.slice(0, 25);
  const views = [steps.map((step) => [explainCommand(run, step), momentAt(run, step)]), notesOf(run), lineResults(run)];
  return JSON.stringify([
    views,
    flowsOf(run.index)
      .slice(0, 20)
      .map((flow) => drawFlow(run, flow)),
  ]);
}

test.each(DIALECTS)(
  'in %s, the last step of each word is what the command received',
  async (dialect) => {
    let checked = 0;
    for (const { id, ...recorded } of CASES) {
      const run = await traced(recorded, { dialect, budget: { steps: 300 } });
      for (const step of run.index.steps) {
        const words = receivedWords(step);
        if (step.kind !== 'command' || !step.argv || words.some((word) => word.count || word.clipped)) continue;
        expect
          .soft(
            words.flatMap((word) => finalPieces(word).map(fieldText)),
            `${id}: ${run.index.text(step.place)}`,
          )
          .toEqual(step.argv);
        checked += words.length;
      }
      if (!/undefined|NaN/.test(recorded.script))
        expect.soft(drawn(run).match(/.{0,60}(undefined|NaN|\[object).{0,20}/)?.[0], id).toBeUndefined();
    }
    expect(checked).toBeGreaterThan(3000);
  },
  180_000,
);
