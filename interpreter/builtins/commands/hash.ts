import { SystemError } from '../../base/system';
import { NO_SUCH_ENTRY, NOT_ON_PATH } from '../../dialect/wording/builtins/commands';
import { MISSING_FLAG_VALUE } from '../../dialect/wording/flags';
import { candidatesOnPath, findBuiltin, hashedPrograms, programsOnPath } from '../../run/lookup';
import { NAMED_DIRECTORIES } from '../../state/directories';
import { print } from '../../state/io';
import { countHit, PROGRAM_HITS } from '../../state/program-hits';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { quote } from '../../syntax/quote';
import { parseFlags, type Flags } from '../flags';
import { matching } from '../matching';
import { complain, misuse } from '../mistakes';
import { aliasTable } from './alias';
import { shownPath } from './sentences';
import { inBashOrder, inDashOrder } from './table-order';

const DASH_BUCKETS = 31;
const BASH_BUCKETS = 256;

/** The programs that `hash` looked up, or was given a path for, as against those remembered because they ran. */
export const HASHED_BY_HAND = new Slot<ReadonlyMap<string, 'searched' | 'assigned'>>(new Map());

function remember(shell: Shell, name: string, path: string, how: 'searched' | 'assigned'): void {
  hashedPrograms(shell).set(name, path);
  countHit(shell, name, true, 0);
  shell.remember(HASHED_BY_HAND, new Map(shell.recall(HASHED_BY_HAND)).set(name, how));
}

function forgetAll(shell: Shell): number {
  shell.hashed.clear();
  shell.remember(HASHED_BY_HAND, new Map());
  return 0;
}

function search(shell: Shell, name: string): number {
  const style = shell.rules.hashStyle;
  if (style !== 'zsh' && (name.includes('/') || shell.functions.has(name) || findBuiltin(shell, name))) return 0;
  const found = name.includes('/') ? [] : programsOnPath(shell, name);
  const path = found.find((each) => style !== 'zsh' || each.startsWith('/'));
  if (path === undefined) return style === 'ksh' ? 0 : complain(shell, NOT_ON_PATH, name);
  remember(shell, name, path, 'searched');
  return 0;
}

/** The names of the files in PATH's folders. */
export function programNames(shell: Shell): string[] {
  return candidatesOnPath(shell, '').flatMap((folder) => {
    try {
      return shell.system.readDirectory(shell.resolve(folder)).map(({ name }) => name);
    } catch (error) {
      if (error instanceof SystemError) return [];
      throw error;
    }
  });
}

function list(shell: Shell, asCommands: boolean): number {
  const style = shell.rules.hashStyle;
  const table = hashedPrograms(shell);
  const names = table.keys();
  const line = (name: string): string => {
    const path = table.get(name)!;
    if (style !== 'bash') return style === 'sh' ? `${path}\n` : `${name}=${quote(shownPath(shell, path), 'ksh')}\n`;
    const hits = String(shell.recall(PROGRAM_HITS).get(name) ?? 0);
    return asCommands ? `builtin hash -p ${path} ${name}\n` : `${hits.padStart(4)}\t${path}\n`;
  };
  if (style === 'bash' && !asCommands && !(names.length === 0 && shell.options.has('posix')))
    print(shell, names.length === 0 ? 'hash: hash table empty\n' : 'hits\tcommand\n');
  const ordered =
    style === 'sh'
      ? inDashOrder(names, DASH_BUCKETS)
      : style === 'bash'
        ? inBashOrder(names, BASH_BUCKETS)
        : names.sort();
  print(shell, ordered.map(line).join(''));
  return 0;
}

function hashOne(shell: Shell, name: string, flags: Flags): number {
  const given = flags.value('p');
  if (given !== undefined) remember(shell, name, given, 'assigned');
  else if (!flags.last('dt')) return search(shell, name);
  const path = hashedPrograms(shell).get(name);
  if (path === undefined) return complain(shell, NOT_ON_PATH, name);
  if (flags.has('d')) shell.hashed.delete(name);
  if (flags.has('t')) countHit(shell, name, false);
  const label = flags.operands.length > 1 ? `${name}\t` : '';
  if (flags.has('t')) print(shell, flags.has('l') ? `builtin hash -p ${path} ${name}\n` : `${label}${path}\n`);
  return 0;
}

function hash(shell: Shell, call: BuiltinCall): number {
  const isPortable = call.args.length === 1 && call.args[0] === '-r';
  if (!isPortable && shell.rules.hashStyle === 'zsh') return zshHash(shell, call);
  const flags = parseFlags(shell, call, { letters: { sh: 'r', bash: 'dlrtp:', ksh: 'r' } });
  if (!shell.options.has('hashall') && shell.rules.hashStyle === 'bash') return complain(shell, 'hashing disabled');
  if (flags.has('r')) forgetAll(shell);
  if (flags.has('r') && flags.operands.length > 0 && shell.rules.hashStyle === 'sh') return 0;
  if (flags.operands.length > 0) return Math.max(...flags.operands.map((name) => hashOne(shell, name, flags)));
  if (flags.last('dt')) throw misuse(MISSING_FLAG_VALUE, `-${flags.last('dt')}`);
  return flags.has('r') ? 0 : list(shell, flags.has('l'));
}

function fill(shell: Shell): void {
  const table = hashedPrograms(shell);
  for (const name of programNames(shell)) {
    const [path] = table.has(name) ? [] : programsOnPath(shell, name);
    if (path?.startsWith('/')) table.set(name, path);
  }
}

/** With `-d`, zsh's `hash` names directories instead. */
function zshHash(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'Ldfmrv' });
  const { operands } = flags;
  const ofDirectories = flags.has('d');
  if (flags.last('rf') || call.name === 'rehash') {
    if (operands.length > 0) throw misuse('too many arguments');
    if (ofDirectories) shell.remember(NAMED_DIRECTORIES, new Map());
    if (ofDirectories) return 0;
    if (flags.has('r') || call.name === 'rehash') forgetAll(shell);
    if (flags.has('f')) fill(shell);
    return 0;
  }
  const table = (): ReadonlyMap<string, string> =>
    ofDirectories ? shell.recall(NAMED_DIRECTORIES) : new Map(hashedPrograms(shell).entries());
  const command = flags.has('L') ? `hash ${ofDirectories ? '-d ' : ''}` : '';
  const show = (name: string): void =>
    print(shell, `${command}${quote(name, 'zsh')}=${quote(table().get(name)!, 'zsh')}\n`);
  if (operands.length === 0 || flags.has('m')) {
    matching(shell, [...table().keys()].sort(), operands.length > 0 ? operands : ['*']).forEach(show);
    return 0;
  }
  let status = 0;
  for (const operand of operands) {
    const [name, path] = operand.split(/=(.*)/s);
    if (path === undefined && !table().has(name)) {
      status |= ofDirectories ? complain(shell, 'no such directory name: {0}', name) : search(shell, name);
    } else if (ofDirectories && /[^\w.\u0080-\uffff-]/.test(name)) {
      status = complain(shell, 'invalid character in directory name: {0}', name);
    } else if (path !== undefined && ofDirectories) shell.remember(NAMED_DIRECTORIES, new Map(table()).set(name, path));
    else if (path !== undefined) remember(shell, name, path, 'assigned');
    if (flags.has('v') && table().has(name)) show(name);
  }
  return status;
}

function unhash(shell: Shell, call: BuiltinCall): number {
  const flags = parseFlags(shell, call, { letters: 'adfms' });
  if (flags.operands.length === 0) throw misuse('not enough arguments');
  const directories = new Map(shell.recall(NAMED_DIRECTORIES));
  shell.remember(NAMED_DIRECTORIES, directories);
  const table = flags.has('d')
    ? directories
    : flags.has('f')
      ? shell.functions
      : flags.last('as')
        ? aliasTable(shell, flags.has('s'))
        : hashedPrograms(shell);
  const names = flags.has('m') ? matching(shell, [...table.keys()], flags.operands) : flags.operands;
  return Math.max(
    Number(names.length === 0),
    ...names.map((name) => (table.delete(name) ? 0 : complain(shell, NO_SUCH_ENTRY, name))),
  );
}

export const hashBuiltins: Builtin[] = [
  { name: 'hash', run: hash },
  { name: 'rehash', rule: 'hasZshBuiltins', run: zshHash },
  { name: 'unhash', rule: 'hasZshBuiltins', run: unhash },
];
