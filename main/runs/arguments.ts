import type { WordTrace } from '../../interpreter/trace/words';
import type { Run, RunInputs, Runner, RunOptions } from './types';

export interface ExpandedArguments {
  args: string[];
  /** How each word of the line became arguments. Subtract `offset` from a place to find it in the line. */
  words: WordTrace[];
  offset: number;
  error?: string;
}

const BEFORE = 'set -- ';
// The trace keeps only the start of a long list, so the arguments come back as output.
const AFTER = '\nprintf \'%s\\0\' "$#" "$@"';
const SECONDS = 10;

/** Runs the line as a prompt would take it, against the script's files. */
export function startExpansion(runner: Runner, line: string, inputs: RunInputs, options: RunOptions): Run {
  const files = [...inputs.files, { path: inputs.name, content: inputs.script, executable: true }];
  const script = BEFORE + line + AFTER;
  const limits = { time: SECONDS, ...options.limits };
  return runner.start({ ...inputs, script, files, asCommand: true, args: [], stdin: '' }, { ...options, limits });
}

export function readExpansion({ trace, result, stdout, stderr }: Run): ExpandedArguments {
  const commands = trace.steps.filter((step) => step.parent === -1);
  const [line] = commands;
  const expanded = { args: [], words: line?.words.slice(2) ?? [], offset: BEFORE.length };
  if (result?.stopped) return { ...expanded, error: result.stopped.message };
  const failure = commands.flatMap((step) => step.errors ?? [])[0]?.message;
  const isOnlyWords =
    commands.length === 2 &&
    !line.redirects?.length &&
    commands.every(({ subshell, stage }) => subshell === 0 && !stage);
  if (!isOnlyWords && (commands.length > 1 || !failure)) {
    return { ...expanded, error: 'only arguments can go here, so put quotes around ; & | < > and a last \\' };
  }
  const [count, ...args] = stdout.split('\0').slice(0, -1);
  if (failure === undefined && count === String(args.length)) return { ...expanded, args };
  return { ...expanded, error: failure ?? (stderr.trim() || 'an argument cannot hold a zero byte') };
}
