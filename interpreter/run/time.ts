import { textOf } from '../base/span';
import { settle, type Task } from '../base/task';
import { print } from '../state/io';
import type { Outcome } from '../state/outcome';
import type { Shell } from '../state/shell';
import type { Pipeline } from '../syntax/tree';
import type { Runner } from './runner';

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
    const after = clock(shell);
    const report = describe(shell, pipeline, { R: after.R - before.R, U: after.U - before.U, S: after.S - before.S });
    if (report !== '') print(shell, `${report}\n`, 2);
    return outcome;
  };
}

function describe(shell: Shell, { commands, time }: Pipeline, times: Times): string {
  const style = shell.rules.timeReport;
  const percent = times.R > 0 ? (100 * (times.U + times.S)) / times.R : 0;
  if (style !== 'zsh') {
    const format = time === 'posix' ? POSIX_FORMAT : (shell.variables.text('TIMEFORMAT') ?? FORMATS[style]);
    return format.replace(
      /%(?:(%)|P|(\d)?(l)?([RUS]))/g,
      (_, literal?: string, digits?: string, long?: string, which?: keyof Times) => {
        if (!which) return literal ?? percent.toFixed(2);
        const decimals = Math.min(3, Number(digits ?? 3));
        return long
          ? minutesAndSeconds(times[which], decimals, style === 'ksh' ? 2 : 1)
          : times[which].toFixed(decimals);
      },
    );
  }
  // zsh times processes, so it has nothing to say of what ran in the shell itself.
  const [first] = commands;
  const name = first?.kind === 'simple' && first.words.length > 0 ? textOf(first.words[0].span) : undefined;
  const isProcess =
    first?.kind === 'subshell' || (name !== undefined && !shell.functions.has(name) && !shell.world.builtins.has(name));
  if (commands.length === 1 && !isProcess) return '';
  const job = commands.map(({ span }) => textOf(span)).join(' | ');
  return (shell.variables.text('TIMEFMT') ?? FORMATS.zsh).replace(
    /%(\*?)([%JPEUS])/g,
    (_, bare: string, which: string) => {
      const fixed = { '%': '%', J: job, P: `${Math.round(percent)}%` }[which];
      const seconds = times[which === 'E' ? 'R' : (which as keyof Times)];
      return fixed ?? (bare ? seconds.toFixed(3) : `${seconds.toFixed(2)}s`);
    },
  );
}
