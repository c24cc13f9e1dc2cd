// The tables of zsh/parameter, through which a script reads and changes the shell's own state.
import { findOption, holds, SET_OPTIONS, storedOption } from '../../../dialect/option-names';
import { BAD_FUNCTION_BODY, BAD_OPTION_VALUE, NO_SUCH_OPTION } from '../../../dialect/wording/variables';
import { printFunctionBody } from '../../../syntax/print';
import { reservedWords } from '../../../syntax/reserved';
import { SUFFIX_ALIASES } from '../../aliases';
import { NAMED_DIRECTORIES } from '../../directories';
import { DISABLED_ALIASES, DISABLED_FUNCTIONS, DISABLED_KEYWORDS, DISABLED_SUFFIXES } from '../../disabled';
import { warn } from '../../io';
import type { Alias, Shell, ShellFunction } from '../../shell';
import type { Slot } from '../../slot';
import { typeWords } from '../describe';
import { Attribute, type Value } from '../variable';
import { aliasTable, HASHED_COMMANDS } from './bash';
import { HIDDEN, list, table, type Preset } from './preset';

const { readonly } = Attribute;
const OWN_TYPE = 'association-readonly-hide-hideval-special';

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

function functionBodies(functions: Iterable<readonly [string, ShellFunction]>): Value {
  return table(Array.from(functions, ([name, { definition }]) => [name, printFunctionBody(definition)]));
}

function aliasTexts(aliases: ReadonlyMap<string, Alias>, areGlobal: boolean): Value {
  return table(
    [...aliases].flatMap(([name, { text, global = false }]) => (global === areGlobal ? [[name, text] as const] : [])),
  );
}

function setOption(shell: Shell, spelling: string, text: string | undefined): void {
  const option = findOption(shell.dialect, spelling);
  if (!option) warn(shell, NO_SUCH_OPTION, spelling);
  else if (text !== undefined && text !== 'on' && text !== 'off') warn(shell, BAD_OPTION_VALUE, text);
  else shell.setOption(option.name, option.isOn === (text === 'on'));
}

function slotTable(slot: Slot<ReadonlyMap<string, string>>): Preset {
  return hiddenTable({
    get: (shell) => table(shell.recall(slot)),
    setElement(shell, key, text) {
      const entries = new Map(shell.recall(slot));
      if (text === undefined) entries.delete(key);
      else entries.set(key, text);
      shell.remember(slot, entries);
    },
  });
}

function keywords(shell: Shell): string[] {
  const declarations = ['declare', 'export', 'float', 'integer', 'local', 'readonly', 'typeset'];
  return [...reservedWords(shell.options.rules), ...declarations].filter(
    (word) => !shell.recall(DISABLED_KEYWORDS).has(word),
  );
}

function sourceFiles(shell: Shell): Value {
  return table(
    shell.functions.entries().map(([name, { definition }]) => {
      const { source } = definition.span;
      return [name, source.kind === 'file' ? source.name : shell.scriptName];
    }),
  );
}

function unsupported(names: string, get: () => Value): Record<string, Preset> {
  return Object.fromEntries(
    names.split(' ').map((name) => [name, { attributes: readonly | HIDDEN, get, isUnsupported: true }]),
  );
}

export function tablePresets(): Record<string, Preset> {
  return {
    ...unsupported('dis_builtins dis_functions_source history jobdirs jobstates jobtexts modules', () => table([])),
    ...unsupported('termcap terminfo userdirs usergroups widgets', () => table([])),
    ...unsupported('dis_patchars historywords keymaps patchars zsh_scheduled_events', () => list([])),
    options: hiddenTable({
      get: (shell) =>
        table(SET_OPTIONS.zsh.map((name) => [name, holds(shell.options, storedOption(name)) ? 'on' : 'off'])),
      getElement(shell, spelling) {
        const option = findOption(shell.dialect, spelling);
        return option && (holds(shell.options, option) ? 'on' : 'off');
      },
      setElement: setOption,
    }),
    functions: hiddenTable({
      get: (shell) => functionBodies(shell.functions.entries()),
      setElement(shell, name, body) {
        if (body === undefined) shell.functions.delete(name);
        else if (!shell.world.variableServices.defineFunction(shell, name, `{\n${body}\n}`))
          warn(shell, BAD_FUNCTION_BODY);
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
            .map((variable) => [variable.name, variable.name === 'parameters' ? OWN_TYPE : typeWords(shell, variable)]),
        ),
    }),
    saliases: slotTable(SUFFIX_ALIASES),
    reswords: { attributes: readonly | HIDDEN, get: (shell) => list(keywords(shell)) },
    dis_reswords: { attributes: readonly | HIDDEN, get: (shell) => list(shell.recall(DISABLED_KEYWORDS)) },
    nameddirs: slotTable(NAMED_DIRECTORIES),
    dis_functions: hiddenTable({ get: (shell) => functionBodies(shell.recall(DISABLED_FUNCTIONS)) }),
    dis_aliases: hiddenTable({ get: (shell) => aliasTexts(shell.recall(DISABLED_ALIASES), false) }),
    dis_galiases: hiddenTable({ get: (shell) => aliasTexts(shell.recall(DISABLED_ALIASES), true) }),
    dis_saliases: hiddenTable({ get: (shell) => aliasTexts(shell.recall(DISABLED_SUFFIXES), false) }),
    functions_source: hiddenTable({ get: sourceFiles }),
  };
}
