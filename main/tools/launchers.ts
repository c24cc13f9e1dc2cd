// The tools that wait or start other programs.
import { runShell } from '../../interpreter';
import { decode, NO_BYTES } from '../../interpreter/base/bytes';
import type { Dialect } from '../../interpreter/dialect/dialects';
import { parseRunArguments, RunUsageError } from '../cli/run-arguments';
import type { SharedHandle } from '../system/portable/shared-handle';
import { Signalled, ToolError, type Tool } from './context';
import { countIn, parseOptions } from './options';

const SECONDS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86400 };
/** xargs's status when one of its commands failed. */
const COMMAND_FAILED = 123;

/** As much as GNU's xargs puts in one command. */
const COMMAND_BYTES = 128 * 1024;

const sleep: Tool = async (context) => {
  if (context.args.length === 0) throw new ToolError('missing operand');
  let end = Date.now();
  for (const argument of context.args) {
    const [, amount, unit] = /^(\d+\.?\d*|\.\d+|inf(?:inity)?)([smhd]?)$/.exec(argument) ?? [];
    if (!amount) throw new ToolError(`invalid time interval '${argument}'`);
    end += (amount.startsWith('inf') ? Infinity : Number(amount)) * SECONDS[unit] * 1000;
  }
  while (Date.now() < end) await context.pause(Math.min(end - Date.now(), 1000));
  return 0;
};

const env: Tool = async (context) => {
  const { operands, values, given } = parseOptions(
    context.args,
    { 'ignore-environment': 'i', unset: 'u:', null: '0' },
    true,
  );
  const variables = new Map(values.i ? [] : Object.entries(context.environment));
  for (const { letter, value = '' } of given) if (letter === 'u') variables.delete(value);
  while (operands[0]?.includes('='))
    variables.set(...(operands.splice(0, 1)[0].split(/=(.*)/s, 2) as [string, string]));
  const environment = [...variables].map((entry) => entry.join('='));
  if (operands.length > 0) return context.run(operands, { environment });
  await context.write(environment.map((entry) => entry + (values[0] ? '\0' : '\n')).join(''));
  return 0;
};

/** xargs splits at blanks, and understands quotes and backslashes. */
function itemsOf(line: string): string[] {
  const item = /(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\])+/g;
  if (/["']/.test(line.replace(item, '')))
    throw new ToolError('unmatched quote; by default quotes are special to xargs unless you use the -0 option');
  return (line.match(item) ?? []).map((text) => text.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
}

function inGroupsOf<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

const xargs: Tool = async (context) => {
  const known = {
    null: '0',
    delimiter: 'd:',
    'max-args': 'n:',
    'max-lines': 'L:',
    replace: 'I:',
    'no-run-if-empty': 'r',
    verbose: 't',
    'max-procs': 'P:',
  };
  const { operands, values } = parseOptions(context.args, known, true);
  const command = operands.length > 0 ? operands : ['echo'];
  const input = decode(await context.readAll(context.handle(0)));
  const delimiter = values[0]
    ? '\0'
    : typeof values.d === 'string'
      ? values.d.replace('\\n', '\n').replace('\\t', '\t')
      : undefined;
  const records = input
    .split(delimiter ?? '\n')
    .filter((record, index, all) => (delimiter ? record !== '' || index < all.length - 1 : record.trim() !== ''));
  const lines = records.map((record) => (delimiter ? [record] : itemsOf(record)));
  const { I: placeholder } = values;
  let calls: string[][];
  if (typeof placeholder === 'string') {
    calls = lines.map((items) => command.map((word) => word.replaceAll(placeholder, () => items.join(' '))));
  } else {
    const longest = lines.flat().reduce((most, item) => Math.max(most, item.length), 0);
    const fitting = Math.floor(COMMAND_BYTES / (longest + 1));
    const size = Math.max(1, countIn(values.L ?? values.n ?? String(fitting), 'arguments'));
    const groups = values.L ? inGroupsOf(lines, size).map((group) => group.flat()) : inGroupsOf(lines.flat(), size);
    calls = (groups.length > 0 || values.r ? groups : [[]]).map((group) => [...command, ...group]);
  }
  const descriptors = new Map(context.request.descriptors).set(0, context.machine.system.source(NO_BYTES));
  let status = 0;
  for (const argv of calls) {
    if (values.t) await context.write(`${argv.join(' ')}\n`, context.handle(2));
    if ((await context.run(argv, { descriptors })) !== 0) status = COMMAND_FAILED;
  }
  return status;
};

/** `sh`, `bash` and the rest are Nacre's own interpreter. */
function shell(dialect: Dialect): Tool {
  return async (context) => {
    const { request, machine, aborter } = context;
    let parsed;
    try {
      parsed = parseRunArguments(context.args);
    } catch (error) {
      throw error instanceof RunUsageError ? new ToolError(error.message, 2) : error;
    }
    let text = parsed.command;
    if (parsed.file !== undefined) {
      await context.eachInput([parsed.file], async (file) => void (text = decode(await context.readAll(file))));
      if (text === undefined) return 127;
    }
    for (const handle of new Set(request.descriptors.values())) (handle as SharedHandle).hold();
    const running = runShell({
      ...parsed,
      system: machine.system,
      dialect,
      // It cannot wait for a line while it parses, so a script on standard input is read whole.
      script: {
        kind: parsed.command === undefined ? 'file' : 'command',
        text: text ?? decode(await context.readAll(context.handle(0))),
      },
      name: parsed.name ?? request.argv[0],
      environment: context.environment,
      directory: request.directory,
      umask: request.umask,
      descriptors: request.descriptors,
    });
    aborter.signal.addEventListener('abort', running.stop);
    const { status, signal, stopped } = await running.result;
    aborter.signal.throwIfAborted();
    if (stopped) throw new ToolError(stopped.message, status);
    if (signal) throw new Signalled(signal);
    return status;
  };
}

export const launcherTools = {
  sleep,
  env,
  xargs,
  sh: shell('sh'),
  dash: shell('sh'),
  bash: shell('bash'),
  ksh: shell('ksh'),
  zsh: shell('zsh'),
};
