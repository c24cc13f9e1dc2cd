import { SystemError } from '../../base/system';
import { candidatesOnPath } from '../../run/lookup';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import type { BuiltinCall } from '../../state/world';
import { reservedWords } from '../../syntax/reserved';
import { parseFlags, type Flags } from '../flags';
import { matching } from '../matching';
import { aliasesOf } from './alias';
import { functionText } from './autoload';
import { meaningsOf, type Meaning } from './meanings';
import { sentence } from './sentences';

const IMPLIED_FLAGS: Readonly<Record<string, string | undefined>> = { type: '-v', which: '-c', where: '-ca' };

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

function links(shell: Shell, path: string, flags: Flags): string {
  if (!flags.last('sS')) return '';
  const steps: string[] = [];
  for (
    let step = shell.resolve(path);
    flags.has('S') && shell.system.stat(step, false)?.type === 'link';
    steps.push(step)
  ) {
    const target = shell.system.readLink(step);
    step = target.startsWith('/') ? target : step.replace(/[^/]*$/, () => target);
  }
  const real = shell.system.realPath(shell.resolve(path));
  return [...steps.slice(0, -1), ...(real === shell.resolve(path) ? [] : [real])].map((step) => ` -> ${step}`).join('');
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

function programNames(shell: Shell): string[] {
  return candidatesOnPath(shell, '').flatMap((folder) => {
    try {
      return shell.system.readDirectory(shell.resolve(folder)).map(({ name }) => name);
    } catch (error) {
      if (error instanceof SystemError) return [];
      throw error;
    }
  });
}

function knownNames(shell: Shell): string[] {
  const groups = [
    aliasesOf(shell).keys(),
    reservedWords(shell.rules),
    shell.functions.keys(),
    [...shell.world.builtins.keys()],
    programNames(shell),
  ];
  return [...new Set(groups.flatMap((names) => names.toSorted()))];
}

/** zsh's `whence`, and `type`, `which` and `where`, which imply some of its flags. */
export function zshWhence(shell: Shell, { name, args }: BuiltinCall): number {
  const implied = IMPLIED_FLAGS[name];
  const flags = parseFlags(shell, { name, args: implied ? [implied, ...args] : args }, { letters: 'acfmpsSvwx:' });
  const names = flags.has('m') ? matching(shell, knownNames(shell), flags.operands) : flags.operands;
  let found = 0;
  for (const operand of names) {
    const meanings = meaningsOf(shell, operand, { all: flags.has('a'), onlyPrograms: flags.has('p') });
    for (const meaning of meanings) print(shell, `${describe(shell, meaning, flags)}\n`);
    if (meanings.length > 0) found++;
    else if (flags.last('cvw') && !flags.has('m'))
      print(shell, flags.has('w') ? `${operand}: none\n` : `${operand} not found\n`);
  }
  return found > 0 && (found === names.length || flags.last('am')) ? 0 : 1;
}
