import { parseScript } from '../../../syntax/check';
import { printCommand } from '../../../syntax/print';
import { holds, SET_OPTIONS, SHOPT_OPTIONS, storedOption } from '../../../dialect/option-names';
import { textOf } from '../../../base/span';
import { directoryList } from '../../directories';
import type { Shell } from '../../shell';
import { Slot } from '../../slot';
import { Attribute } from '../variable';
import { machineType, parentPid } from './common';
import { commandString, framesOf, list, pipeStatuses, table, type Preset, type PresetGroup } from './preset';
import { freshRandom } from './random';

const { integer, readonly } = Attribute;

const SUBSHELL_SHIFT = new Slot(0);

function optionList(names: readonly string[]): Preset {
  const get = (shell: Shell): string => names.filter((name) => holds(shell.options, storedOption(name))).join(':');
  return { attributes: readonly, get };
}

/** The bottom of the call stack is the script itself, if there is one. */
function withScript<T>(shell: Shell, entries: T[], script: T): T[] {
  return shell.input === 'file' ? [...entries, script] : entries;
}

/** Innermost first. Only `extdebug` records those of functions; a file sourced without any counts its own name. */
function argumentLists(shell: Shell): (readonly string[])[] {
  const frames = framesOf(shell);
  const recordsAll = shell.options.has('extdebug');
  const lists = frames.flatMap(({ kind, name, args }) =>
    kind === 'source' && args.length === 0 ? [[name]] : recordsAll ? [args] : [],
  );
  return [...lists, shell.variables.scriptArguments];
}

/** bash writes the command out again in its own layout. The head of a loop does not parse alone. */
function commandText(shell: Shell): string {
  const text = textOf(shell.currentCommand);
  const { list, error } = parseScript(text, shell.dialect);
  const commands = error ? [] : list.statements.flatMap(({ first }) => first.commands);
  if (commands.length === 1) return printCommand(commands[0], shell.options.rules);
  return text.replace(/[ \t]+/g, ' ').replace(/^case .* in$/s, '$& ');
}

export const HASHED_COMMANDS: Preset = {
  get: (shell) => table(shell.hashed.entries()),
  setElement: (shell, name, path) =>
    void (path === undefined ? shell.hashed.delete(name) : shell.hashed.set(name, path)),
};

export function aliasTable(global: boolean): Preset {
  return {
    get: (shell) =>
      table(
        shell.aliases
          .entries()
          .flatMap(([name, alias]) => (!alias.global === !global ? [[name, alias.text] as const] : [])),
      ),
    setElement: (shell, name, text) =>
      void (text === undefined ? shell.aliases.delete(name) : shell.aliases.set(name, { text, global })),
  };
}

export function bashPresets(): PresetGroup[] {
  return [
    { rule: 'pipeStatusVariable', value: 'PIPESTATUS', presets: { PIPESTATUS: { get: pipeStatuses } } },
    {
      rule: 'callStackVariables',
      presets: {
        FUNCNAME: {
          initial: () => list([]),
          get(shell) {
            const frames = framesOf(shell);
            if (!frames.some(({ kind }) => kind === 'function')) return undefined;
            return list(
              withScript(
                shell,
                frames.map(({ kind, name }) => (kind === 'function' ? name : 'source')),
                'main',
              ),
            );
          },
        },
        BASH_SOURCE: {
          isPermanent: true,
          get: (shell) =>
            list(
              withScript(
                shell,
                framesOf(shell).map(({ file }) => file),
                shell.scriptName,
              ),
            ),
        },
        BASH_ARGV: {
          isPermanent: true,
          get: (shell) => list(argumentLists(shell).flatMap((args) => args.toReversed())),
        },
        BASH_ARGC: { isPermanent: true, get: (shell) => list(argumentLists(shell).map((args) => args.length)) },
        BASH_LINENO: {
          isPermanent: true,
          get: (shell) =>
            list(
              withScript(
                shell,
                framesOf(shell).map(({ calledAt }) => calledAt.line),
                0,
              ),
            ),
        },
      },
    },
    {
      rule: 'bashVariables',
      presets: {
        BASH: { initial: '/bin/bash' },
        BASH_VERSION: { initial: '5.2.15(1)-release' },
        BASH_VERSINFO: { attributes: readonly, initial: (shell) => list([5, 2, 15, 1, 'release', machineType(shell)]) },
        BASHPID: { attributes: integer, get: (shell) => String(shell.process.pid) },
        BASH_SUBSHELL: {
          get: (shell) => String(shell.subshellDepth + shell.recall(SUBSHELL_SHIFT)),
          set: (shell, value) => shell.remember(SUBSHELL_SHIFT, (Number(value) || 0) - shell.subshellDepth),
        },
        BASH_ARGV0: {
          get: (shell) => shell.zero,
          set(shell, value) {
            shell.zero = String(value);
          },
        },
        BASH_COMMAND: { get: commandText },
        BASH_ALIASES: aliasTable(false),
        BASH_CMDS: HASHED_COMMANDS,
        BASHOPTS: optionList(SHOPT_OPTIONS),
        SHELLOPTS: optionList(SET_OPTIONS.bash),
        DIRSTACK: { get: (shell) => list(directoryList(shell)) },
        EPOCHSECONDS: { get: (shell) => String(Math.floor(shell.system.now() / 1000)) },
        EPOCHREALTIME: { get: (shell) => (shell.system.now() / 1000).toFixed(6) },
        SRANDOM: { attributes: integer, get: (shell) => String(freshRandom(shell)) },
        GROUPS: { get: (shell) => list(new Set([shell.system.identity().gid, ...shell.system.identity().groups])) },
        HOSTNAME: { initial: (shell) => shell.system.identity().hostName },
        HOSTTYPE: { initial: (shell) => shell.system.identity().machine },
        BASH_EXECUTION_STRING: { initial: commandString },
        HISTCMD: { attributes: integer, initial: '0' },
        COMP_WORDBREAKS: { initial: ' \t\n"\'@><=;|&(:' },
        BASH_LOADABLES_PATH: {
          initial: '/usr/local/lib/bash:/usr/lib/bash:/opt/local/lib/bash:/usr/pkg/lib/bash:/opt/pkg/lib/bash:.',
        },
        OPTERR: { initial: '1' },
        PPID: { attributes: integer | readonly, initial: parentPid },
        SHELL: { initial: '/bin/bash' },
        TERM: { initial: 'dumb' },
      },
    },
  ];
}
