// Most tools are just-bash's. They take all their input at once, so this decides how much of it to give them.
import type { Bash } from 'just-bash/browser';
import { concatBytes, encode } from '../../interpreter/base/bytes';
import type { Tool, ToolContext } from './context';
import { libraryFiles } from './library-files';

const NEWLINE = 10;

/** How a filter's arguments are laid out: the letters that take a value, and those that stand for its program. */
interface Filter {
  valued?: string;
  program?: string;
  /** Matches the arguments, joined by NULs, with which each line's result depends on that line alone. */
  lineByLine?: RegExp;
}

const GREP: Filter = { valued: 'efmABCd', program: 'ef', lineByLine: /^(-[EFGiovwxh]+\0)*[^-\0][^\0]*$/ };
const FILTERS: Readonly<Record<string, Filter>> = {
  grep: GREP,
  egrep: GREP,
  fgrep: GREP,
  sed: { valued: 'efl', program: 'ef', lineByLine: /^(-[Ere]\0)*s(.)((?!\2)[^\0])*\2((?!\2)[^\0])*\2[gi]*$/ },
  awk: { valued: 'Ffv', program: 'f' },
  cut: { valued: 'bcdf', lineByLine: /^/ },
  rev: { lineByLine: /^/ },
  sort: { valued: 'kto' },
  uniq: { valued: 'fsw' },
  tail: { valued: 'nc' },
  paste: { valued: 'd' },
  fold: { valued: 'w' },
  nl: { valued: 'bnsvwi' },
  expand: { valued: 't' },
  column: { valued: 'sc' },
  base64: { valued: 'w' },
  join: { valued: '12atoe' },
  ...Object.fromEntries(['cat', 'tac', 'comm', 'diff', 'md5sum', 'sha1sum', 'sha256sum'].map((name) => [name, {}])),
};
const OTHERS =
  'basename chmod cp date dirname du echo false find ln ls mkdir mktemp mv printenv printf pwd readlink rm rmdir seq stat touch true'.split(
    ' ',
  );

/** Reading input that the tool would not have read would take it from the loop around it. */
function readsInput(args: string[], { valued = '', program }: Filter): boolean {
  const operands: string[] = [];
  let needsProgram = program !== undefined;
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument === '--') operands.push(...args.slice(index + 1));
    if (argument === '--') break;
    if (!/^-./.test(argument)) operands.push(argument);
    if (!/^-[^-]/.test(argument)) continue;
    const position = [...argument].findIndex((letter) => valued.includes(letter));
    if (position >= 0 && program?.includes(argument[position])) needsProgram = false;
    if (position === argument.length - 1) index++;
  }
  const isAwk = program === 'f';
  // An awk program that is all BEGIN reads nothing.
  if (isAwk && needsProgram && /^\s*BEGIN\s*\{((?!\}\s*[^\s;}]|getline).)*\}\s*$/s.test(operands[0] ?? ''))
    return false;
  const files = operands.slice(needsProgram ? 1 : 0).filter((operand) => !(isAwk && /^\w+=/.test(operand)));
  return files.length === 0 || files.includes('-');
}

export function mayReadInput({ name, args }: ToolContext): boolean {
  return Object.hasOwn(FILTERS, name) ? readsInput(args, FILTERS[name]) : !OTHERS.includes(name);
}

/** Whole lines as they arrive. */
async function* batchesOfLines(context: ToolContext): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  for await (const bytes of context.chunks(context.handle(0))) {
    const end = bytes.lastIndexOf(NEWLINE) + 1;
    if (end > 0) yield Buffer.from(concatBytes([...held, bytes.subarray(0, end)]));
    held = [...(end > 0 ? [] : held), bytes.subarray(end)];
  }
  yield Buffer.from(concatBytes(held));
}

/** GNU's `uniq -c` pads its counts to seven places, and scripts cut by that. */
function withWideCounts(args: string[], text: string): string {
  return args.some((argument) => /^-\w*c|^--count$/.test(argument))
    ? text.replace(/^ *(\d+)/gm, (_, count: string) => count.padStart(7))
    : text;
}

/** The library's awk takes `name=value` after the program for a file, so such operands become `-v` options. */
function withAssignmentsFirst(args: string[]): string[] {
  const isAssignment = (argument: string, index: number): boolean =>
    index > 0 && /^[A-Za-z_]\w*=/.test(argument) && !/^-[vF]?$|^-v/.test(args[index - 1]);
  return [
    ...args.filter(isAssignment).flatMap((assignment) => ['-v', assignment]),
    ...args.filter((argument, index) => !isAssignment(argument, index)),
  ];
}

/** The library's awk takes a bare `length` for a variable. Strings, patterns and file names are left alone. */
function withLengthOfRecord(argument: string): string {
  if (!/[\s{<>]/.test(argument)) return argument;
  return argument.replace(
    /("(?:\\.|[^"\\])*"|\/length\/)|\blength\b(?!\s*\()/g,
    (_, literal?: string) => literal ?? 'length($0)',
  );
}

async function runOnce(context: ToolContext, library: Bash, input: Buffer): Promise<number> {
  const { stdout, stderr, exitCode } = await library.exec(`/usr/bin/${context.name}`, {
    args: context.name === 'awk' ? withAssignmentsFirst(context.args).map(withLengthOfRecord) : context.args,
    stdin: input.toString('latin1'),
    stdinKind: 'bytes',
    signal: context.aborter.signal,
  });
  context.aborter.signal.throwIfAborted();
  if (stderr) await context.write(stderr, context.handle(2));
  if (stdout) await context.write(encode(context.name === 'uniq' ? withWideCounts(context.args, stdout) : stdout));
  return exitCode;
}

export const runLibraryTool: Tool = async (context) => {
  const { Bash } = await import('just-bash/browser');
  const library = new Bash({
    fs: libraryFiles(context),
    cwd: context.request.directory,
    env: context.environment,
    defenseInDepth: false,
  });
  if (!mayReadInput(context)) return runOnce(context, library, Buffer.alloc(0));
  if (!FILTERS[context.name].lineByLine?.test(context.args.join('\0')))
    return runOnce(context, library, await context.readAll(context.handle(0)));
  // grep succeeds if any batch matched.
  let status = Infinity;
  for await (const batch of batchesOfLines(context)) {
    if (batch.length > 0 || status === Infinity) status = Math.min(status, await runOnce(context, library, batch));
    if (status > 1) break;
  }
  return status;
};

export const LIBRARY_TOOLS = [...Object.keys(FILTERS), ...OTHERS];
