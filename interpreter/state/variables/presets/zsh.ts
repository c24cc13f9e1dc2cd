import { ShellError } from '../../../dialect/errors';
import { CANNOT_CHANGE_IDENTITY } from '../../../dialect/wording/variables';
import { DIRECTORY_STACK } from '../../directories';
import { Positional } from '../../positional';
import type { Shell } from '../../shell';
import { Attribute, type Value } from '../variable';
import { parentPid } from './common';
import { commandString, HIDDEN, list, pipeStatuses, valuesOf, type Preset, type PresetGroup } from './preset';
import { libraryPath } from './zsh-function-path';
import { lineIn, stackPresets } from './zsh-stack';
import { tablePresets } from './zsh-tables';

const { integer, readonly } = Attribute;

function counter(get: (shell: Shell) => number, attributes: number = readonly): Preset {
  return { attributes: integer | attributes, details: { precision: 10 }, get: (shell) => String(get(shell)) };
}

function setting(initial: number | ((shell: Shell) => number)): Preset {
  const text = (shell: Shell): string => String(typeof initial === 'number' ? initial : initial(shell));
  return { attributes: integer, details: { precision: 10 }, initial: text };
}

/** Assigning it asks the system to change the process's identity, which a script run by Nacre never may. */
function identityNumber(which: 'uid' | 'effectiveUid' | 'gid' | 'effectiveGid', description: string): Preset {
  const current = (shell: Shell): number => shell.system.identity()[which];
  const set = (shell: Shell, value: Value): void => {
    if (Number(value) !== current(shell)) throw new ShellError('assignment', CANNOT_CHANGE_IDENTITY, [description]);
  };
  return { ...counter(current, 0), set };
}

function tiedPair(scalar: string, initial: Preset['initial'] = ''): Record<string, Preset> {
  const array = scalar.toLowerCase();
  const split = (text = ''): Value => list(text === '' ? [] : text.split(':'));
  return {
    [scalar]: { details: { tie: { partner: array, separator: ':' } }, initial },
    [array]: {
      details: { tie: { partner: scalar, separator: ':' } },
      initial: (shell) => split(shell.variables.text(scalar)),
    },
  };
}

function synonym(name: string): Preset {
  return {
    get: (shell) => shell.variables.text(name) ?? '',
    set: (shell, value) => shell.variables.setValue(name, value),
  };
}

export function zshPresets(): PresetGroup[] {
  return [
    { rule: 'pipeStatusVariable', value: 'pipestatus', presets: { pipestatus: { get: pipeStatuses } } },
    { rule: 'statusVariable', presets: { status: counter((shell) => shell.status) } },
    {
      rule: 'tiedPathArrays',
      presets: {
        ...tiedPair('PATH', '/bin:/usr/bin:/usr/ucb:/usr/local/bin'),
        ...tiedPair('CDPATH'),
        ...tiedPair('FPATH', libraryPath),
        ...tiedPair('MANPATH'),
        ...tiedPair('MAILPATH'),
        ...tiedPair('FIGNORE'),
        ...tiedPair('PSVAR'),
        ...tiedPair('WATCH'),
        ...tiedPair('MODULE_PATH'),
      },
    },
    {
      rule: 'zshVariables',
      presets: {
        ...tablePresets(),
        ...stackPresets(),
        argv: {
          get: (shell) => list(shell.positional.all()),
          set: (shell, value) => shell.setPositional(new Positional([...valuesOf(value)])),
        },
        ARGC: counter((shell) => shell.positional.count),
        LINENO: counter((shell) => lineIn(shell.frame, shell.at.line)),
        ZSH_SUBSHELL: counter((shell) => shell.subshellDepth),
        PPID: counter((shell) => Number(parentPid(shell))),
        HISTCMD: counter(() => 0),
        TTYIDLE: counter(() => -1),
        SHLVL: setting(0),
        dirstack: {
          attributes: HIDDEN,
          get: (shell) => list(shell.recall(DIRECTORY_STACK)),
          set: (shell, value) => shell.remember(DIRECTORY_STACK, [...valuesOf(value)]),
        },
        signals: {
          initial: (shell) =>
            list([
              'EXIT',
              ...[...shell.system.signals]
                .filter(([, number]) => number < 32)
                .sort((a, b) => a[1] - b[1])
                .map(([name]) => name),
              'ZERR',
              'DEBUG',
            ]),
        },
        ZSH_VERSION: { initial: '5.9' },
        ZSH_EXECUTION_STRING: { initial: commandString },
        ZSH_NAME: { initial: 'zsh' },
        ZSH_ARGZERO: { initial: (shell) => shell.scriptName },
        ZSH_SCRIPT: { initial: (shell) => (shell.input === 'file' ? shell.scriptName : undefined) },
        HOST: { initial: (shell) => shell.system.identity().hostName },
        // Assigning it asks to become that user, so it seems to ignore any other value.
        USERNAME: { get: (shell) => shell.system.identity().userName },
        CPUTYPE: { initial: (shell) => shell.system.identity().machine },
        MACHTYPE: { initial: (shell) => shell.system.identity().machine },
        UID: identityNumber('uid', 'user ID'),
        EUID: identityNumber('effectiveUid', 'effective user ID'),
        GID: identityNumber('gid', 'group ID'),
        EGID: identityNumber('effectiveGid', 'effective group ID'),
        OPTIND: setting(1),
        COLUMNS: setting(0),
        LINES: setting(0),
        FUNCNEST: setting(500),
        HISTSIZE: setting(30),
        SAVEHIST: setting(0),
        TRY_BLOCK_ERROR: setting(-1),
        TRY_BLOCK_INTERRUPT: setting(-1),
        OPTARG: { initial: '' },
        KEYTIMEOUT: { attributes: integer, initial: '40' },
        LISTMAX: { attributes: integer, initial: '100' },
        LOGCHECK: { attributes: integer, initial: '60' },
        MAILCHECK: { attributes: integer, initial: '60' },
        KEYBOARD_HACK: { initial: '' },
        SPROMPT: { initial: "zsh: correct '%R' to '%r' [nyae]? " },
        TTY: { initial: '' },
        VENDOR: { initial: (shell) => (shell.system.identity().osType.startsWith('darwin') ? 'apple' : 'pc') },
        ZSH_PATCHLEVEL: { initial: 'zsh-5.9' },
        NULLCMD: { initial: 'cat' },
        READNULLCMD: { initial: 'pager' },
        PS1: { initial: '' },
        PS2: { initial: '' },
        PS3: { initial: '?# ' },
        PS4: { initial: '+%N:%i> ' },
        prompt: synonym('PS1'),
        PROMPT: synonym('PS1'),
        PROMPT2: synonym('PS2'),
        PROMPT3: synonym('PS3'),
        PROMPT4: synonym('PS4'),
        histchars: { initial: '!^#' },
        HISTCHARS: synonym('histchars'),
        TIMEFMT: { initial: '%J  %U user %S system %P cpu %*E total' },
        TMPPREFIX: { initial: '/tmp/zsh' },
        WORDCHARS: { initial: '*?_-.[]~=/&;!#$%^(){}<>' },
      },
    },
  ];
}
