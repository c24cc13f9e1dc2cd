import type { ByDialect, Comparison, Witness } from '../../interpreter/analysis/compare/report';
import { comparisonMarkdown } from '../../interpreter/analysis/compare/markdown';
import { DIALECTS, type Dialect } from '../../interpreter/dialect/dialects';
import { compareRuns } from '../compare/comparison';
import { Laboratory } from '../compare/laboratory';
import { askWitnesses } from '../compare/witnesses';
import type { Runner } from '../runs/types';
import { compareJson, compareText, JSON_FORMAT } from './compare-report';
import { parseDialect, parseScriptOptions, UsageError, type ScriptOptions } from './options';
import { loadScript, withRunner } from './session';
import { coloursFor, printJson, printMessage, printNotices } from './terminal';

const SAME = 0;
const DIFFERENT = 1;
const TROUBLE = 2;

function chosenDialects(text: string | undefined): Dialect[] {
  const named = text?.split(',').map((name) => parseDialect(name.trim())) ?? DIALECTS;
  const dialects = DIALECTS.filter((dialect) => named.includes(dialect));
  if (dialects.length < 2) throw new UsageError('--dialects needs at least two, as in --dialects sh,bash');
  return dialects;
}

function statusOf({ same, columns }: Comparison, witnesses: ByDialect<Witness> = {}): number {
  if (columns.some(({ stopped }) => stopped)) return TROUBLE;
  return same && Object.values(witnesses).every(({ state }) => state !== 'differs') ? SAME : DIFFERENT;
}

async function compareScript(
  runner: Runner,
  options: ScriptOptions,
  operands: string[],
): Promise<{ status: number; json: object }> {
  const { inputs, label } = await loadScript(options, operands);
  const laboratory = new Laboratory(runner, inputs, options.settings);
  const dialects = chosenDialects(options.values.get('dialects'));
  const runs = await Promise.all(dialects.map((dialect) => laboratory.run({ dialect })));
  printNotices(runs[0]);
  const failure = runs.find(({ result }) => result?.stopped?.reason === 'failure')?.result?.stopped;
  if (failure) throw new Error(failure.message);
  const comparison = await compareRuns(runs, laboratory);
  const witnesses = options.flags.has('verify')
    ? await askWitnesses(runs, await runner.realShells(), laboratory)
    : undefined;
  for (const { variant, stopped } of comparison.columns)
    if (stopped) printMessage(`${label}: ${variant.dialect}: ${stopped}`);
  if (options.flags.has('markdown')) {
    process.stdout.write(comparisonMarkdown(comparison, inputs));
  } else if (!options.json) {
    const style = { label, colours: coloursFor(process.stdout), isBrief: options.flags.has('each') };
    process.stdout.write(compareText(comparison, witnesses, style));
  }
  return { status: statusOf(comparison, witnesses), json: compareJson(comparison, witnesses, label) };
}

/** One script that cannot be read does not keep the others from being compared. */
async function compareEach(runner: Runner, options: ScriptOptions): Promise<number> {
  const scripts: object[] = [];
  const statuses: number[] = [];
  for (const file of options.operands) {
    const { status, json } = await compareScript(runner, options, [file]).catch((error: Error) => {
      printMessage(error.message);
      return { status: TROUBLE, json: { format: JSON_FORMAT, file, error: error.message } };
    });
    scripts.push(json);
    statuses.push(status);
  }
  const tally = (status: number): number => statuses.filter((other) => other === status).length;
  const worst = Math.max(...statuses);
  if (options.json) printJson({ format: JSON_FORMAT, same: worst === SAME, scripts });
  else if (!options.flags.has('markdown'))
    process.stdout.write(`${tally(SAME)} the same, ${tally(DIFFERENT)} different, ${tally(TROUBLE)} not compared\n`);
  return worst;
}

export async function compareCommand(args: string[]): Promise<number> {
  const options = parseScriptOptions(args, { flags: ['verify', 'each', 'markdown'], values: ['dialects'] });
  const isEach = options.flags.has('each');
  chosenDialects(options.values.get('dialects'));
  if (options.dialect)
    throw new UsageError('compare runs several dialects; choose them with --dialects, as in --dialects sh,bash');
  if (options.json && options.flags.has('markdown')) throw new UsageError('choose one of --json and --markdown');
  if (isEach && (options.command !== undefined || options.operands.length === 0))
    throw new UsageError('--each needs the names of scripts');
  return withRunner(options, async (runner) => {
    if (isEach) return compareEach(runner, options);
    const { status, json } = await compareScript(runner, options, options.operands);
    if (options.json) printJson(json);
    return status;
  });
}
