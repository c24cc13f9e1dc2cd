import { ShellError } from '../../dialect/errors';
import { TOO_MANY_ARGUMENTS } from '../../dialect/wording/execution';
import { minutesAndSeconds } from '../../run/time';
import { print } from '../../state/io';
import type { Builtin } from '../../state/world';

const LAYOUTS = { dash: [6, 1], bash: [3, 1], ksh: [3, 2], zsh: [2, 1] } as const;

export const times: Builtin = {
  name: 'times',
  special: true,
  run(shell, { args }) {
    if (args.length > 0 && !shell.rules.timesTakesArguments)
      throw new ShellError('builtin', TOO_MANY_ARGUMENTS, [], { status: shell.rules.usageStatus });
    const [decimals, width] = LAYOUTS[shell.rules.timeReport];
    const show = (milliseconds: number): string => minutesAndSeconds(milliseconds / 1000, decimals, width);
    const cpu = shell.system.cpuTimes();
    print(
      shell,
      `${show(cpu.userMs)} ${show(cpu.systemMs)}\n${show(cpu.childrenUserMs)} ${show(cpu.childrenSystemMs)}\n`,
    );
    return 0;
  },
};
