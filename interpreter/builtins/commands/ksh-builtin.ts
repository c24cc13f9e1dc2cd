import { NOT_A_BUILTIN } from '../../dialect/wording/execution';
import { DEFAULT_PATH, DISABLED_BUILTINS, findBuiltin, isSpecial } from '../../run/lookup';
import { runProgram } from '../../run/program';
import { addBuiltin, ADDED_BUILTINS } from '../../state/added-builtins';
import { print, warn } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { parseFlags } from '../flags';
import { complain } from '../mistakes';

const LIBRARY_FOLDER = '/opt/ast/bin/';
/** The standard programs that ksh also has as builtins, which a script must ask for. */
const LIBRARY = ['basename', 'cat', 'cp', 'cut', 'dirname', 'getconf', 'ln', 'mktemp', 'mv'];

/** The program does the work, whatever PATH is. */
function libraryBuiltin(name: string): Builtin {
  return {
    name,
    run(shell, { args }) {
      shell.builtinName = undefined;
      return runProgram(shell, [name, ...args], { searchPath: DEFAULT_PATH });
    },
  };
}

function add(shell: Shell, path: string): number {
  const name = path.slice(path.lastIndexOf('/') + 1);
  if (findBuiltin(shell, name)) return 0;
  if (!LIBRARY.includes(name)) return complain(shell, NOT_A_BUILTIN, path);
  addBuiltin(shell, libraryBuiltin(name));
  return 0;
}

function remove(shell: Shell, name: string): number {
  const builtin = findBuiltin(shell, name);
  if (!builtin) return 0;
  if (isSpecial(shell, builtin)) return complain(shell, 'cannot delete: {0} is a special shell builtin', name);
  const added = new Map(shell.recall(ADDED_BUILTINS));
  if (added.delete(name)) shell.remember(ADDED_BUILTINS, added);
  else shell.remember(DISABLED_BUILTINS, new Set(shell.recall(DISABLED_BUILTINS)).add(name));
  return 0;
}

function list(shell: Shell, onlySpecial: boolean): number {
  const names = [...shell.world.builtins.keys(), ...shell.recall(ADDED_BUILTINS).keys()].filter((name) => {
    const builtin = findBuiltin(shell, name);
    return builtin && (!onlySpecial || isSpecial(shell, builtin));
  });
  if (!onlySpecial) names.push(...LIBRARY.map((name) => LIBRARY_FOLDER + name));
  for (const name of names.sort()) print(shell, `${name}\n`);
  return 0;
}

/** ksh's `builtin`, which lists, adds and deletes builtins and never runs one. */
export function manageBuiltins(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'dlsf:' });
  if (flags.has('f')) {
    warn(shell, 'adding built-ins not supported');
    return shell.rules.usageStatus;
  }
  if (flags.operands.length === 0) return flags.has('d') ? 0 : list(shell, flags.has('s'));
  return Math.max(...flags.operands.map((name) => (flags.has('d') ? remove : add)(shell, name)));
}
