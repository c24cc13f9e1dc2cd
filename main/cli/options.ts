import { DIALECTS, isDialect, type Dialect } from '../../interpreter/dialect/dialects';
import { LIMIT_NAMES, type LimitName } from '../runs/limits';
import type { RunnerSettings } from '../runs/runner';

/** A mistake on the command line. */
export class UsageError extends Error {}

/** Thrown by `--help`, wherever it stands among the options. */
export class HelpRequest extends Error {}

/** A command's own options, by their names without dashes. */
export interface ExtraOptions {
  flags?: readonly string[];
  values?: readonly string[];
}

export interface ScriptOptions {
  json: boolean;
  /** The text of `-c`. */
  command?: string;
  /** FILE and its arguments, or `$0` and the arguments after `-c`. */
  operands: string[];
  dialect?: Dialect;
  settings: RunnerSettings;
  environment: Record<string, string>;
  flags: Set<string>;
  values: Map<string, string>;
}

const SHARED_FLAGS = ['empty', 'unconfined'];
const SHARED_VALUES = ['dialect', 'dir', 'limit', 'timeout', 'tools'];

export function parseDialect(name: string): Dialect {
  const known = { dash: 'sh', ksh93: 'ksh' }[name] ?? name;
  if (isDialect(known)) return known;
  throw new UsageError(`there is no dialect "${name}"; choose ${DIALECTS.join(', ')}`);
}

function parseAmount(text: string, option: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new UsageError(`${option} needs a number, not "${text}"`);
}

function parseLimit(text: string): [LimitName, number] {
  const [, name = text, amount = ''] = /^(.*?)=(.*)$/s.exec(text) ?? [];
  const limit = LIMIT_NAMES.find((known) => known === name);
  if (!limit) throw new UsageError(`there is no limit "${name}"; the limits are ${LIMIT_NAMES.join(', ')}`);
  const value = parseAmount(amount, `--limit ${name}=N`);
  if (value === 0 && limit !== 'time') throw new UsageError(`--limit ${name}=N needs a number above 0`);
  return [limit, value];
}

function applyValue(options: ScriptOptions, name: string, value: string): void {
  const { settings } = options;
  options.values.set(name, value);
  if (name === 'dialect') options.dialect = parseDialect(value);
  else if (name === 'timeout') settings.limits = { ...settings.limits, time: parseAmount(value, '--timeout') };
  else if (name === 'limit') settings.limits = { ...settings.limits, ...Object.fromEntries([parseLimit(value)]) };
  else if (name === 'tools') {
    if (value !== 'machine' && value !== 'portable')
      throw new UsageError(`--tools is machine or portable, not "${value}"`);
    settings.tools = value;
  } else if (name === 'env') {
    const [, variable, given = process.env[value]] = /^([^=]+)(?:=(.*))?$/s.exec(value) ?? [];
    if (!variable) throw new UsageError(`--env needs NAME or NAME=VALUE, not "${value}"`);
    if (given !== undefined) options.environment[variable] = given;
  }
}

function unknownOption(written: string, known: string[]): UsageError {
  const name = written.replace(/^-+|=.*/gs, '');
  const near = known.find((option) => name.length > 1 && (option.startsWith(name) || name.startsWith(option)));
  return new UsageError(`there is no option ${written}${near ? `; did you mean --${near}?` : ''}`);
}

/** Options end at the first operand: everything after FILE belongs to the script. */
export function parseOptions(args: readonly string[], extra: ExtraOptions, takesCommand = false): ScriptOptions {
  const flags = [...SHARED_FLAGS, ...(extra.flags ?? [])];
  const values = [...SHARED_VALUES, ...(extra.values ?? [])];
  const rest = [...args];
  const options: ScriptOptions = {
    json: false,
    operands: rest,
    settings: {},
    environment: {},
    flags: new Set(),
    values: new Map(),
  };
  const valueOf = (option: string): string => {
    const value = rest.shift();
    if (value === undefined) throw new UsageError(`${option} needs a value`);
    return value;
  };
  while (/^-./s.test(rest[0] ?? '')) {
    const written = rest.shift() as string;
    const [, name = '', attached] = /^--([^=]+)(?:=(.*))?$/s.exec(written) ?? [];
    if (written === '--') break;
    if (written === '-h' || written === '--help') throw new HelpRequest();
    if (written === '-c' && takesCommand) options.command = valueOf(written);
    else if (values.includes(name)) applyValue(options, name, attached ?? valueOf(written));
    else if (!flags.includes(name)) throw unknownOption(written, [...flags, ...values]);
    else if (attached === undefined) options.flags.add(name);
    else throw new UsageError(`--${name} takes no value`);
  }
  if (options.flags.has('empty') && options.values.has('dir'))
    throw new UsageError('choose --dir or --empty, not both');
  options.json = options.flags.has('json');
  options.settings.unconfined = options.flags.has('unconfined');
  return options;
}

/** The options of `explain` and `compare`. */
export function parseScriptOptions(
  args: readonly string[],
  { flags = [], values = [] }: ExtraOptions = {},
): ScriptOptions {
  return parseOptions(args, { flags: ['json', ...flags], values: ['env', 'encoding', ...values] }, true);
}
