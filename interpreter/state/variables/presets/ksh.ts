import type { Shell } from '../../shell';
import { Slot } from '../../slot';
import { Attribute } from '../variable';
import { parentPid, SECONDS } from './common';
import { framesOf, interruptedAt, type PresetGroup } from './preset';

const { integer } = Attribute;

const VERSION = 'Version AJM 93u+m/1.0.4 2022-10-22';

const LINE_SHIFT = new Slot(0);

function mathFunctionNames({ functions }: Shell): string {
  const names = functions.keys().flatMap((name) => /^\.sh\.math\.(\w+)$/.exec(name)?.[1] ?? []);
  return names.sort().join(' ');
}

function currentFile(shell: Shell): string | undefined {
  return shell.frame || shell.input === 'file' ? shell.resolve(shell.frame?.file ?? shell.scriptName) : undefined;
}

export function kshPresets(): PresetGroup[] {
  return [
    {
      rule: 'secondsHaveFraction',
      presets: { SECONDS: { ...SECONDS, attributes: Attribute.fixed, details: { precision: 3 } } },
    },
    {
      rule: 'kshVariables',
      presets: {
        KSH_VERSION: { attributes: Attribute.nameref, initial: '.sh.version' },
        '.sh.version': { initial: VERSION, number: 20221022 },
        '.sh.fun': { get: (shell) => framesOf(shell).find(({ kind }) => kind === 'function')?.name },
        '.sh.level': { get: (shell) => String(framesOf(shell).length) },
        '.sh.file': { get: currentFile },
        '.sh.lineno': { get: (shell) => String(interruptedAt(shell).line) },
        '.sh.subshell': { get: (shell) => String(shell.subshellDepth) },
        '.sh.pid': { get: (shell) => String(shell.process.pid) },
        '.sh.ppid': { initial: parentPid },
        PPID: { attributes: integer, initial: parentPid },
        TMOUT: { attributes: integer, initial: '0' },
        SHLVL: { attributes: integer },
        HISTCMD: { attributes: integer },
        JOBMAX: { attributes: integer },
        MAILCHECK: { attributes: integer, initial: '600' },
        FCEDIT: { initial: 'ed' },
        ENV: { initial: (shell) => `${shell.variables.text('HOME') ?? ''}/.kshrc` },
        LINENO: {
          attributes: integer,
          get: (shell) => String(shell.at.line + shell.recall(LINE_SHIFT)),
          // The value is that of the line after the assignment.
          set: (shell, value) => shell.remember(LINE_SHIFT, Number(value) - shell.at.line - 1),
        },
        '.sh.math': { get: mathFunctionNames },
        PS2: { initial: '> ' },
        PS3: { initial: '#? ' },
        SHELL: { initial: '/bin/sh' },
      },
    },
  ];
}
