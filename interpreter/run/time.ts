import { UnsupportedError } from '../base/limits';
import { textOf } from '../base/span';
import { settle, type Task } from '../base/task';
import { BAD_TIME_FORMAT } from '../dialect/wording/execution';
import { print, warn } from '../state/io';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import { printCommand } from '../syntax/print';
import type { Command, Pipeline } from '../syntax/tree';
import { resolve } from './invoke';
import type { Runner } from './runner';
import { onOneLine } from './statement-text';

const POSIX_FORMAT = 'real %2R\nuser %2U\nsys %2S';
const FORMATS = {
  dash: POSIX_FORMAT,
  bash: '\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS',
  ksh: '\nreal\t%2lR\nuser\t%2lU\nsys\t%2lS',
  zsh: '%J  %U user %S system %P cpu %*E total',
};

/** In seconds: real, user and system. */
type Times = Record<'R' | 'U' | 'S', number>;

function clock({ system }: Shell): Times {
  const cpu = system.cpuTimes();
  return {
    R: system.now() / 1000,
    U: (cpu.userMs + cpu.childrenUserMs) / 1000,
    S: (cpu.systemMs + cpu.childrenSystemMs) / 1000,
  };
}

export function minutesAndSeconds(seconds: number, decimals: number, secondsWidth = 1): string {
  const rest = (seconds % 60).toFixed(decimals);
  return `${Math.floor(seconds / 60)}m${rest.padStart(secondsWidth + (decimals > 0 ? decimals + 1 : 0), '0')}s`;
}

export function timed(pipeline: Pipeline, run: Runner): Runner {
  return function* measure(shell): Task<Outcome> {
    const before = clock(shell);
    const outcome = yield* settle(run(shell));
    const endsScript = outcome !== 0 && shell.options.errexit && !shell.exemption && pipeline.commands.length === 1;
    if (endsScript && shell.rules.errexitSkipsTimeReport) return outcome;
    const after = clock(shell);
    const report = describe(shell, pipeline, { R: after.R - before.R, U: after.U - before.U, S: after.S - before.S });
    if (report !== '') print(shell, `${report}\n`, 2);
    return outcome;
  };
}

function describe(shell: Shell, pipeline: Pipeline, times: Times): string {
  const style = shell.rules.timeReport;
  if (style === 'zsh')
    return timedJobs(shell, pipeline)
      .map((job) => zshLine(shell, job, times))
      .join('\n');
  const usual = style === 'ksh' && pipeline.commands.length === 0 ? 'user\t%2lU\nsys\t%2lS' : FORMATS[style];
  const format = pipeline.time === 'posix' ? POSIX_FORMAT : (shell.variables.text('TIMEFORMAT') ?? usual);
  let bad: string | undefined;
  const text = format.replace(
    /%(\d)?(l)?(.)/gs,
    (_, digits: string | undefined, long: string | undefined, which: string) => {
      if (which === '%' || which === 'P') return which === '%' ? which : percent(times).toFixed(2);
      if (which !== 'R' && which !== 'U' && which !== 'S') return (bad ??= which);
      const decimals = Math.min(style === 'ksh' ? 6 : 3, Number(digits ?? 3));
      return long ? minutesAndSeconds(times[which], decimals, style === 'ksh' ? 2 : 1) : times[which].toFixed(decimals);
    },
  );
  if (bad === undefined) return text;
  warn(shell, BAD_TIME_FORMAT, bad);
  return '';
}

function percent({ R, U, S }: Times): number {
  return R > 0 ? (100 * (U + S)) / R : 0;
}

/** zsh times each process, so it has nothing to say of what ran in the shell itself. */
function timedJobs(shell: Shell, { commands }: Pipeline): string[] {
  if (commands.length === 0) return ['shell', 'children'];
  const isProcess = (command: Command, index: number): boolean =>
    index < commands.length - 1 ||
    command.kind === 'subshell' ||
    (command.kind === 'simple' && command.words.length > 0 && !resolve(shell, textOf(command.words[0].span)));
  return commands.filter(isProcess).map((command) => onOneLine(printCommand(command, shell.options.rules)));
}

function zshLine(shell: Shell, job: string, times: Times): string {
  return (shell.variables.text('TIMEFMT') ?? FORMATS.zsh).replace(
    /%(?:([*mu]?)([EUS])|(.))/g,
    (whole, unit: string, clock?: string, other?: string) => {
      if (other === '%' || other === 'J' || other === 'P')
        return { '%': '%', J: job, P: `${Math.round(percent(times))}%` }[other];
      if (other && 'WXDKMFRIOrskwc'.includes(other)) throw new UnsupportedError(`\`%${other}\` in TIMEFMT`);
      if (!clock) return whole;
      const seconds = times[clock === 'E' ? 'R' : (clock as keyof Times)];
      if (unit === 'm' || unit === 'u') return `${Math.round(seconds * (unit === 'm' ? 1e3 : 1e6))}${unit}s`;
      return unit ? seconds.toFixed(3) : `${seconds.toFixed(2)}s`;
    },
  );
}
