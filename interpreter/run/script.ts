// Starting a shell that has nothing of another's state.
import { concatBytes, decode } from '../base/bytes';
import type { Source } from '../base/span';
import type { Exit } from '../base/system';
import type { Task } from '../base/task';
import { INVOCATION } from '../dialect/invocation';
import { readFrom } from '../state/io';
import type { Outcome } from '../state/outcome';
import { Positional } from '../state/positional';
import { Shell } from '../state/shell';
import { compiler } from './compile';
import { importFunctions } from './environment';
import { deeper } from './function';
import { CHUNK } from './open-file';
import { checkProcessLimit, runInForeground } from './subshell';
import { runSource } from './text';

const NEWLINE = 10;
/** The size of dash's buffer. */
const READ_AHEAD = 8192;

export function initialise(shell: Shell, argv: readonly string[], environment: Readonly<Record<string, string>>): void {
  shell.scriptName = argv[0];
  shell.positional = new Positional(argv.slice(1));
  shell.variables.initialise(environment);
  importFunctions(shell, environment);
}

export function* runTopLevel(shell: Shell, source: Source): Task<Outcome> {
  const startup = shell.variables.text('BASH_ENV');
  if (startup && shell.rules.readsStartupVariable) {
    const path = `"${startup.includes('/') ? '' : './'}${startup.replaceAll('"', '\\"')}"`;
    const outcome = yield* shell.world.evaluator.runText(shell, `if [ -e ${path} ]; then . ${path}; fi`);
    if (typeof outcome === 'object' && outcome.kind === 'exit') return outcome;
  }
  const more =
    shell.input === 'stdin' ? (): boolean => shell.world.evaluator.runNow(shell, readLine(shell, source)) : undefined;
  const whole = shell.input === 'command' && INVOCATION[shell.dialect].parsesWholeText;
  return yield* runSource(shell, source, compiler.list, { isTopLevel: true, more, whole });
}

/** Takes one line and no more, because the script's commands read the same input. */
function* readLine(shell: Shell, source: Source): Task<boolean> {
  const input = shell.descriptors.get(0);
  const chunks: Uint8Array[] = [];
  const { readsAhead } = INVOCATION[shell.dialect];
  while (input && chunks.at(-1)?.at(-1) !== NEWLINE) {
    const bytes = yield* readsAhead ? readFrom(shell, input, READ_AHEAD) : readFrom(shell, input, CHUNK, NEWLINE);
    if (typeof bytes === 'string' || bytes.length === 0) break;
    chunks.push(bytes);
  }
  source.text += decode(concatBytes(chunks));
  return chunks.length > 0;
}

export function* runScript(
  parent: Shell,
  text: string,
  argv: readonly string[],
  environment: readonly string[],
): Task<Exit> {
  checkProcessLimit(parent);
  const source: Source = { kind: 'file', name: argv[0], text, origin: parent.at };
  const start = { source, start: 0, end: 0, line: 1 };
  const shell = new Shell(
    parent.world,
    parent.options.reset(),
    start,
    parent.tracer?.fork('script', parent.at),
    undefined,
    parent.process,
  );
  shell.directory = parent.directory;
  shell.umask = parent.umask;
  shell.callDepth = parent.callDepth;
  for (const [descriptor, file] of parent.descriptors.entries()) {
    if (!parent.descriptors.isHidden(descriptor)) shell.descriptors.set(descriptor, file);
  }
  const entries = environment.map((entry) => [entry.slice(0, entry.indexOf('=')), entry.slice(entry.indexOf('=') + 1)]);
  initialise(shell, argv, Object.fromEntries(entries));
  return yield* runInForeground(parent, shell, () => deeper(shell, runTopLevel(shell, source)));
}
