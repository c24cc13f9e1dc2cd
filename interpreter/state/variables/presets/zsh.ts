import { reservedWords } from '../../../syntax/reserved';
import { SUFFIX_ALIASES } from '../../aliases';
import { ShellError } from '../../../dialect/errors';
import { findOption, holds, SET_OPTIONS, storedOption } from '../../../dialect/option-names';
import { CANNOT_CHANGE_IDENTITY, NO_SUCH_OPTION } from '../../../dialect/wording/variables';
import { printFunctionBody } from '../../../syntax/print';
import { DIRECTORY_STACK, NAMED_DIRECTORIES } from '../../directories';
import { Positional } from '../../positional';
import type { Frame, Shell } from '../../shell';
import { typeWords } from '../describe';
import { Attribute, type Value } from '../variable';
import { aliasTable, HASHED_COMMANDS } from './bash';
import { parentPid } from './common';
import { commandString, framesOf, list, pipeStatuses, table, valuesOf, type Preset, type PresetGroup } from './preset';

const { integer, readonly } = Attribute;
const HIDDEN = Attribute.hide | Attribute.hideValue;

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

function tiedPair(scalar: string, initial = ''): Record<string, Preset> {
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

function stack(describe: (frame: Frame, shell: Shell) => string): Preset {
  return {
    attributes: readonly | HIDDEN,
    get: (shell) => list(framesOf(shell).map((frame) => describe(frame, shell))),
  };
}

/** A table whose whole assignment sets each of the given elements. */
function hiddenTable(preset: Preset): Preset {
  const set = (shell: Shell, value: Value): void => {
    if (typeof value === 'string' || value.kind === 'indexed') return;
    for (const [key, text] of value.entries()) preset.setElement?.(shell, key, text);
  };
  return { ...preset, set, attributes: HIDDEN | (preset.setElement ? 0 : readonly) };
}

function programs(shell: Shell): Value {
  const found = new Map(shell.hashed.entries());
  for (const folder of (shell.variables.text('PATH') ?? '').split(':')) {
    if (
      !folder.startsWith('/') ||
      shell.system.stat(folder)?.type !== 'directory' ||
      !shell.system.canAccess(folder, 'read')
    )
      continue;
    for (const { name } of shell.system.readDirectory(folder))
      if (!found.has(name)) found.set(name, `${folder}/${name}`);
  }
  return table(found);
}

function functionBodies(shell: Shell): Value {
  return table(shell.functions.entries().map(([name, { definition }]) => [name, printFunctionBody(definition)]));
}

function setOption(shell: Shell, spelling: string, text: string | undefined): void {
  const option = findOption(shell.dialect, spelling);
  if (!option) throw new ShellError('assignment', NO_SUCH_OPTION, [spelling], { effect: 'fail' });
  shell.setOption(option.name, option.isOn === (text === 'on'));
}

function evaluationContext(shell: Shell): string[] {
  const frames = framesOf(shell).map(({ kind }) => (kind === 'function' ? 'shfunc' : 'file'));
  return [shell.input === 'command' ? 'cmdarg' : 'toplevel', ...frames.reverse()];
}

/** Inside a function, zsh counts lines from its start. */
function lineIn(frame: Frame | undefined, line: number): number {
  return line - (frame?.firstLine ?? 0);
}

function tables(): Record<string, Preset> {
  return {
    options: hiddenTable({
      get: (shell) =>
        table(SET_OPTIONS.zsh.map((name) => [name, holds(shell.options, storedOption(name)) ? 'on' : 'off'])),
      setElement: setOption,
    }),
    functions: hiddenTable({
      get: functionBodies,
      setElement(shell, name, body) {
        if (body === undefined) shell.functions.delete(name);
        else shell.world.variableServices.defineFunction(shell, name, `{\n${body}\n}`);
      },
    }),
    aliases: hiddenTable(aliasTable(false)),
    galiases: hiddenTable(aliasTable(true)),
    commands: hiddenTable({ ...HASHED_COMMANDS, get: programs }),
    builtins: hiddenTable({
      get: (shell) =>
        table(
          shell.world.builtins
            .keys()
            .flatMap((name) =>
              shell.world.builtins.get(name)?.some(({ rule }) => !rule || shell.options.rules[rule])
                ? [[name, 'defined'] as const]
                : [],
            ),
        ),
    }),
    parameters: hiddenTable({
      // Asking a table for its type must not make it list itself.
      get: (shell) =>
        table(
          shell.variables
            .all()
            .map((variable) => [
              variable.name,
              variable.has(Attribute.hide) && variable.details.special ? 'undefined' : typeWords(shell, variable),
            ]),
        ),
    }),
    saliases: hiddenTable({ get: (shell) => table(shell.recall(SUFFIX_ALIASES)) }),
    reswords: { attributes: readonly | HIDDEN, get: (shell) => list(reservedWords(shell.options.rules)) },
    nameddirs: hiddenTable({ get: (shell) => table(shell.recall(NAMED_DIRECTORIES)) }),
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
        ...tiedPair('FPATH'),
        ...tiedPair('MANPATH'),
        ...tiedPair('MAILPATH'),
        ...tiedPair('FIGNORE'),
        ...tiedPair('PSVAR'),
        ...tiedPair('MODULE_PATH'),
      },
    },
    {
      rule: 'zshVariables',
      presets: {
        ...tables(),
        argv: {
          get: (shell) => list(shell.positional.all()),
          set: (shell, value) => shell.setPositional(new Positional([...valuesOf(value)])),
        },
        ARGC: counter((shell) => shell.positional.count),
        LINENO: counter((shell) => lineIn(shell.frame, shell.at.line)),
        ZSH_SUBSHELL: counter((shell) => shell.subshellDepth),
        PPID: counter((shell) => Number(parentPid(shell))),
        HISTCMD: counter(() => 0),
        funcstack: stack(({ name }) => name),
        functrace: stack(
          ({ caller, calledAt }, shell) => `${caller?.name ?? shell.scriptName}:${lineIn(caller, calledAt.line)}`,
        ),
        funcfiletrace: stack(({ caller, calledAt }, shell) => `${caller?.file ?? shell.scriptName}:${calledAt.line}`),
        funcsourcetrace: stack(({ file, firstLine }) => `${file}:${firstLine}`),
        dirstack: {
          attributes: HIDDEN,
          get: (shell) => list(shell.recall(DIRECTORY_STACK)),
          set: (shell, value) => shell.remember(DIRECTORY_STACK, [...valuesOf(value)]),
        },
        zsh_eval_context: { attributes: readonly, get: (shell) => list(evaluationContext(shell)) },
        ZSH_EVAL_CONTEXT: { attributes: readonly, get: (shell) => evaluationContext(shell).join(':') },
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
