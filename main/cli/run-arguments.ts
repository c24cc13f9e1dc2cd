import { DEFAULT_LIMITS, type Limits } from '../../interpreter/base/limits';
import { DIALECTS, isDialect, type Dialect } from '../../interpreter/dialect/dialects';
import { INVOCATION } from '../../interpreter/dialect/invocation';
import type { SystemSettings } from '../system';

export const RUN_HELP = `Usage: nacre run [--dialect D] [shell options] [-c TEXT [NAME] | FILE] [ARG...]

Runs a script as that shell would: on your real files, with no sandbox and no trace.
With neither -c nor FILE, the script is read from standard input.

  --dialect D       ${DIALECTS.join(', ')}; otherwise the #! line decides, then the extension, then bash
  -c TEXT           run TEXT; as in a shell, the next argument is $0
  -s                read the script from standard input; all arguments are the script's
  -e -u -x -v -n    and the dialect's other letters, as for set; + turns one off
  -o NAME           a long option; -O NAME is one of bash's shopt options
  --limit NAME=N    raise a limit: ${Object.keys(DEFAULT_LIMITS).join(', ')}
  --tools portable  use Nacre's own grep, sed and so on
`;

const NOT_A_SCRIPT_SHELL = 'Nacre does not support interactive or login shells yet';

export class RunUsageError extends Error {
  constructor(
    message: string,
    readonly status = 2,
  ) {
    super(message);
  }
}

export interface RunArguments {
  wantsHelp: boolean;
  dialect?: Dialect;
  tools?: SystemSettings['tools'];
  command?: string;
  file?: string;
  /** `$0`. */
  name?: string;
  args: string[];
  setArguments: string[];
  options: Record<string, boolean>;
  limits: Partial<Limits>;
}

/** Shells have a grammar of their own (`+e`, `-eo pipefail`, `-c` anywhere among the flags), which no library follows. */
export function parseRunArguments(given: string[]): RunArguments {
  const parsed: RunArguments = { wantsHelp: false, args: [], setArguments: [], options: {}, limits: {} };
  const rest = [...given];
  const valueOf = (flag: string): string => {
    const value = rest.shift();
    if (value === undefined)
      throw new RunUsageError(`${flag} needs a value`, INVOCATION[parsed.dialect ?? 'bash'].usageStatus);
    return value;
  };
  let source: 'c' | 's' | undefined;
  while (/^[-+]/.test(rest[0] ?? '')) {
    const argument = valueOf('');
    if (argument === '--' || argument === '-') break;
    if (argument.startsWith('--')) {
      const [flag, attached] = argument.split(/=(.*)/s);
      applyLongOption(parsed, flag, () => attached ?? valueOf(flag));
      continue;
    }
    const [sign, ...letters] = argument;
    // ksh and zsh read the rest of `-oerrexit` as the option's name, where dash and bash read more letters.
    const position = letters.indexOf('o');
    const takesRest =
      position >= 0 && position < letters.length - 1 && (parsed.dialect === 'ksh' || parsed.dialect === 'zsh');
    if (takesRest) rest.unshift(letters.splice(position + 1).join(''));
    for (const letter of letters) {
      if (letter === 'c' || letter === 's') source = source === 'c' ? source : letter;
      else if (letter === 'O' && (parsed.dialect ?? 'bash') === 'bash') parsed.options[valueOf('-O')] = sign === '-';
      else if (letter === 'i' || letter === 'l') throw new RunUsageError(NOT_A_SCRIPT_SHELL);
      // zsh's line editor can be chosen only here, and means nothing to a script.
      else if (letter !== 'Z' || parsed.dialect !== 'zsh')
        parsed.setArguments.push(sign + letter, ...(letter === 'o' ? [valueOf('-o')] : []));
    }
  }
  if (source === 'c') parsed.command = valueOf('-c');
  if (source !== 's') parsed.name = rest.shift();
  if (!source) parsed.file = parsed.name;
  parsed.args = rest;
  return parsed;
}

function applyLongOption(parsed: RunArguments, flag: string, value: () => string): void {
  switch (flag) {
    case '--help':
      parsed.wantsHelp = true;
      return;
    case '--dialect': {
      const name = value();
      if (!isDialect(name)) throw new RunUsageError(`unknown dialect "${name}"; choose ${DIALECTS.join(', ')}`);
      parsed.dialect = name;
      return;
    }
    case '--tools': {
      const tools = value();
      if (tools !== 'machine' && tools !== 'portable')
        throw new RunUsageError(`--tools takes machine or portable, not "${tools}"`);
      parsed.tools = tools;
      return;
    }
    case '--limit': {
      const text = value();
      const [, name, amount] = /^(\w+)=([1-9]\d*)$/.exec(text) ?? [];
      if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
        throw new RunUsageError(
          `--limit takes NAME=N with one of ${Object.keys(DEFAULT_LIMITS).join(', ')}, not "${text}"`,
        );
      }
      parsed.limits[name as keyof Limits] = Number(amount);
      return;
    }
  }
  const dialect = parsed.dialect ?? 'bash';
  const name = flag.slice('--'.length);
  // Nacre never reads start-up files, nor edits a line.
  if (dialect === 'bash' && ['norc', 'noprofile', 'noediting'].includes(name)) return;
  if (dialect === 'bash' && (name === 'rcfile' || name === 'init-file')) return void value();
  if (name === 'login' || name === 'interactive') throw new RunUsageError(NOT_A_SCRIPT_SHELL);
  const isOption = dialect === 'bash' ? ['posix', 'verbose', 'restricted'].includes(name) : dialect !== 'sh';
  if (!isOption) throw new RunUsageError(`unknown option ${flag}; see nacre run --help`);
  parsed.setArguments.push(
    ...(name === 'restricted' ? ['-r'] : ['-o', dialect === 'zsh' ? name.replaceAll('-', '') : name]),
  );
}
