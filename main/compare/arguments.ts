// Runs for the arguments matrix, and for trying awkward arguments.
import { formCell, formScript, type ArgumentForm } from '../../interpreter/analysis/compare/argument-forms';
import { judgeAwkward, TAME, type AwkwardCase, type AwkwardVerdict } from '../../interpreter/analysis/compare/awkward';
import { courseOf, type Course } from '../../interpreter/analysis/compare/moments';
import type { ByDialect, Cell } from '../../interpreter/analysis/compare/report';
import { groupAgreeing } from '../../interpreter/analysis/compare/rows';
import type { Variant } from '../../interpreter/analysis/compare/run';
import type { Dialect } from '../../interpreter/dialect/dialects';
import type { InputFile } from '../runs/types';
import { comparedRun, type Laboratory } from './laboratory';

const MOST_POSITIONS_TRIED = 3;
const SAMPLE_CONTENT = 'one line\n';

export interface FormResult {
  cells: ByDialect<Cell>;
  groups: Dialect[][];
}

export async function runForm(
  form: ArgumentForm,
  ifs: string | null,
  variants: readonly Variant[],
  laboratory: Laboratory,
): Promise<FormResult> {
  const own = Object.entries(form.files ?? {}).map(([path, content]) => ({ path, content }));
  const files = [...laboratory.inputs.files.filter(({ path }) => !form.files?.[path]), ...own];
  const entries = await Promise.all(
    variants.map(async (variant): Promise<[Dialect, Cell]> => {
      const { trace, result } = await laboratory.run(variant, { script: formScript(form, ifs), files });
      return [variant.dialect, result?.stopped ? { note: result.stopped.message } : formCell(trace)];
    }),
  );
  const signature = ({ fields, error, note }: Cell): string =>
    JSON.stringify([fields?.map(({ text }) => text), error === undefined, note]);
  const groups = groupAgreeing(entries, (left, right) => signature(left[1]) === signature(right[1]));
  return { cells: Object.fromEntries(entries), groups: groups.map((group) => group.map(([dialect]) => dialect)) };
}

export interface AwkwardResult extends AwkwardVerdict {
  /** The inputs that gave this verdict. */
  args: string[];
  files: InputFile[];
}

/** Tries awkward arguments in one dialect, in the place of each of the user's first few operands. */
export class AwkwardTrials {
  private readonly positions: number[];
  private readonly tameRuns = new Map<number, Promise<{ course: Course; content?: string }>>();

  constructor(
    private readonly variant: Variant,
    private readonly laboratory: Laboratory,
  ) {
    const { args } = laboratory.inputs;
    const operands = args.flatMap((arg, position) => (arg.startsWith('-') ? [] : [position]));
    this.positions = operands.length > 0 ? operands.slice(0, MOST_POSITIONS_TRIED) : [args.length];
  }

  async judge({ given }: AwkwardCase): Promise<AwkwardResult> {
    const results: AwkwardResult[] = [];
    for (const position of typeof given === 'string' ? this.positions : this.positions.slice(0, 1)) {
      const { course: tame, content } = await this.tameRun(position);
      const inputs = this.inputsWith(given, position, content);
      const result = { ...judgeAwkward([tame, await this.run(inputs)], given), ...inputs };
      if (result.state === 'breaks') return result;
      results.push(result);
    }
    return results.find(({ state }) => state === 'differs') ?? results[0];
  }

  /** Where the script takes the argument for a file, a file of that name is made, with `content`. */
  private inputsWith(
    given: AwkwardCase['given'],
    position: number,
    content: string | undefined,
  ): Pick<AwkwardResult, 'args' | 'files'> {
    const { args, files } = this.laboratory.inputs;
    const names = [given].flat().filter((name) => name !== '' && !files.some(({ path }) => path === name));
    return {
      args: typeof given === 'string' ? [...args.slice(0, position), given, ...args.slice(position + 1)] : given,
      files: content === undefined ? files : [...files, ...names.map((path) => ({ path, content }))],
    };
  }

  private tameRun(position: number): Promise<{ course: Course; content?: string }> {
    const start = async (): Promise<{ course: Course; content?: string }> => {
      const { args, files } = this.laboratory.inputs;
      const content = files.find(({ path }) => path === args[position])?.content;
      const course = await this.run(this.inputsWith(TAME, position, content));
      const wantsFile = course.run.stderr.split('\n').some((line) => line.includes(TAME) && /no such file/i.test(line));
      if (content !== undefined || !wantsFile) return { course, content };
      return { course: await this.run(this.inputsWith(TAME, position, SAMPLE_CONTENT)), content: SAMPLE_CONTENT };
    };
    if (!this.tameRuns.has(position)) this.tameRuns.set(position, start());
    return this.tameRuns.get(position) as ReturnType<typeof start>;
  }

  private async run(inputs: Pick<AwkwardResult, 'args' | 'files'>): Promise<Course> {
    return courseOf(comparedRun(await this.laboratory.run(this.variant, inputs)));
  }
}
