// The installed shells, run on the same inputs, to confirm or refute each column.
import { outcomeDifferences } from '../../interpreter/analysis/compare/contrast';
import { courseOf } from '../../interpreter/analysis/compare/moments';
import { mayChange, Noise } from '../../interpreter/analysis/compare/noise';
import type { ByDialect, Witness } from '../../interpreter/analysis/compare/report';
import type { RealShell, Run } from '../runs/types';
import { comparedRun, outcomeOf, type Laboratory } from './laboratory';

async function witness(run: Run, real: RealShell | undefined, laboratory: Laboratory): Promise<Witness> {
  if (!real) return { state: 'not-installed' };
  const shell = `${real.name} ${real.version}`.trim();
  const own = comparedRun(run);
  const { dialect, overrides, options } = own.variant;
  if (Object.keys({ ...overrides, ...options }).length > 0) {
    return { state: 'not-comparable', shell, reason: 'this column has flipped rules or options' };
  }
  if (own.stopped) return { state: 'not-comparable', shell, reason: "Nacre's run did not finish" };
  const realRun = await laboratory.run({ dialect, real: true });
  const outcome = outcomeOf(realRun);
  if (outcome.stopped) return { state: 'not-comparable', shell, reason: outcome.stopped };

  const noise = new Noise();
  if (outcomeDifferences(own, outcome, noise).length > 0 && mayChange(own)) {
    const again = await Promise.all([laboratory.run({ dialect }), laboratory.run({ dialect, real: true })]);
    [run, realRun].forEach((first, side) =>
      noise.learn(courseOf(comparedRun(first)), courseOf(comparedRun(again[side]))),
    );
  }
  const aspects = outcomeDifferences(own, outcome, noise);
  return aspects.length === 0 ? { state: 'matches', shell } : { state: 'differs', shell, aspects, real: outcome };
}

export async function askWitnesses(
  runs: readonly Run[],
  shells: ByDialect<RealShell>,
  laboratory: Laboratory,
): Promise<ByDialect<Witness>> {
  const verdicts = await Promise.all(runs.map((run) => witness(run, shells[run.dialect], laboratory)));
  return Object.fromEntries(runs.map(({ dialect }, position) => [dialect, verdicts[position]]));
}
