import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { BuiltinCall } from '../../state/world';
import { parseFlags, type Flags } from '../flags';
import { matching } from '../matching';
import { misuse } from '../mistakes';
import { aliasesOf } from './alias';
import { functionText } from './autoload';
import { programNames } from './hash';
import { keywordsOf, meaningsOf, type Meaning } from './meanings';
import { sentence } from './sentences';

const IMPLIED_FLAGS: Readonly<Record<string, string | undefined>> = { type: '-v', which: '-c', where: '-ca' };

const LETTERS: Readonly<Record<string, string>> = {
  whence: 'acfmpsSvwx:',
  type: 'afmpsSvw',
  which: 'acmpsSwx:',
  where: 'acmpsSwx:',
};

const WORDS: Partial<Record<Meaning['kind'], string>> = {
  keyword: 'reserved',
  'special builtin': 'builtin',
  program: 'command',
  'remembered program': 'command',
  'assigned program': 'hashed',
};

const CSH_PHRASES: Partial<Record<Meaning['kind'], string>> = {
  alias: 'aliased to',
  'global alias': 'globally aliased to',
  'suffix alias': 'suffix aliased to',
  keyword: 'shell reserved word',
};

/** The path after its first symbolic link is replaced by that link's target, if it has one. */
function followOneLink({ system }: Shell, path: string): string | undefined {
  const names = path.split('/');
  for (let count = 2; count <= names.length; count++) {
    const start = names.slice(0, count).join('/');
    if (system.stat(start, false)?.type !== 'link') continue;
    const target = system.readLink(start);
    const folder = system.realPath(names.slice(0, count - 1).join('/') || '/').replace(/\/$/, '');
    return [target.startsWith('/') ? target : `${folder}/${target}`, ...names.slice(count)].join('/');
  }
  return undefined;
}

function links(shell: Shell, path: string, flags: Flags): string {
  if (!flags.last('sS') || !path.startsWith('/')) return '';
  if (!flags.has('S')) return ` -> ${shell.system.realPath(path)}`;
  let steps = '';
  for (let step: string | undefined = path; (step = followOneLink(shell, step));) steps += ` -> ${step}`;
  return steps;
}

function describe(shell: Shell, meaning: Meaning, flags: Flags): string {
  const { name, kind } = meaning;
  const isVerbose = flags.has('v') && !flags.has('c');
  if (flags.has('w')) return `${name}: ${WORDS[kind] ?? kind}`;
  if ('path' in meaning)
    return (isVerbose ? sentence(shell, meaning) : meaning.path) + links(shell, meaning.path, flags);
  if (kind === 'function' && flags.last('cf')) {
    const indent = flags.value('x');
    return functionText(shell, meaning.defined, indent === undefined ? undefined : ' '.repeat(Number(indent) || 0));
  }
  if (isVerbose) return sentence(shell, meaning);
  if (!flags.has('c')) return 'text' in meaning ? meaning.text : name;
  return `${name}: ${CSH_PHRASES[kind] ?? 'shell built-in command'}${'text' in meaning ? ` ${meaning.text}` : ''}`;
}

function knownNames(shell: Shell): string[] {
  const groups = [
    aliasesOf(shell).keys(),
    keywordsOf(shell),
    shell.functions.keys(),
    [...shell.world.builtins.keys()],
    programNames(shell),
  ];
  return [...new Set(groups.flatMap((names) => names.toSorted()))];
}

/** zsh's `whence`, and `type`, `which` and `where`, which imply some of its flags. */
export function zshWhence(shell: Shell, { name, args }: BuiltinCall): number {
  const implied = IMPLIED_FLAGS[name];
  const flags = parseFlags(shell, { name, args: implied ? [implied, ...args] : args }, { letters: LETTERS[name] });
  if (!/^-?\d+$/.test(flags.value('x') ?? '0')) throw misuse('number expected after -x');
  const isPatterns = flags.has('m');
  const search = { all: flags.has('a'), onlyPrograms: flags.has('p') };
  const names = isPatterns ? matching(shell, knownNames(shell), flags.operands) : flags.operands;
  let hasMissed = false;
  let hasFound = false;
  for (const operand of names) {
    const meanings = meaningsOf(shell, operand, { ...search, all: search.all || isPatterns });
    const program = meanings.findIndex((meaning) => 'path' in meaning);
    if (program >= 0 && !search.all) meanings.length = program + 1;
    for (const meaning of meanings) print(shell, `${describe(shell, meaning, flags)}\n`);
    hasFound ||= meanings.length > 0;
    // With `-a`, zsh misses nothing once it has found something.
    if (meanings.length > 0 || isPatterns || (search.all && hasFound)) continue;
    if (flags.last('cvw')) print(shell, flags.has('w') ? `${operand}: none\n` : `${operand} not found\n`);
    hasMissed ||= !search.all || flags.last('cvw') !== undefined;
  }
  return hasFound && !hasMissed ? 0 : 1;
}
