import { ShellError } from '../dialect/errors';
import { COMMAND_NOT_FOUND, NO_SUCH_STACK_ENTRY, NO_SUCH_USER } from '../dialect/wording/expansion';
import { directoryList, NAMED_DIRECTORIES } from '../state/directories';
import type { Shell } from '../state/shell';
import { commandPath } from './paths';
import { fieldText, maskOf, Piece, sliceField, type Field } from './piece';
import { directoryByDiscipline, dynamicDirectory } from './tilde-functions';

const ASSIGNMENT_START = /^[A-Za-z_]\w*(\[[^\]]*\])?\+?=/;

/** In an assignment, a tilde also counts after each colon. */
export type TildePlaces = 'start' | 'assignment' | 'argument';

/**
 * Expands `~user` and zsh's `=command`; undefined when there is none. `isLate` is for the shells that do it after
 * the other expansions, where the name may have come from one of them or from quotes.
 */
export function expandTildes(shell: Shell, field: Field, places: TildePlaces, isLate: boolean): Field | undefined {
  const mask = maskOf(field, (piece) => piece.isBare || (isLate && piece.globs));
  const text = fieldText(field);
  let result: Field | undefined;
  for (const { start, inList } of candidates(shell, mask, places).reverse()) {
    const dynamic = /^~\[[^\]]*\]/.exec(mask.slice(start))?.[0];
    const isDynamic = dynamic !== undefined && shell.rules.tildeFunction === 'zsh_directory_name';
    const length = isDynamic
      ? dynamic.length
      : (isLate ? text : mask).slice(start).search(terminator(shell, mask.slice(start), inList));
    const end = length < 0 ? text.length : start + length;
    const prefix = sliceField(field, start, end);
    if (!isLate && !prefix.every((piece) => piece.isBare)) continue;
    const name = text.slice(start + 1, end);
    const directory = isDynamic
      ? dynamicDirectory(shell, name.slice(1, -1))
      : mask[start] === '~'
        ? (directoryByDiscipline(shell, name) ?? directoryNamed(shell, name))
        : programNamed(shell, name);
    if (directory === undefined) continue;
    const isRoot = directory === '/' && text[end] === '/' && shell.rules.tildeAvoidsDoubleSlash;
    const span = { ...prefix[0].span, end: Math.max(prefix[0].span.end, prefix.at(-1)!.span.end) };
    const piece = new Piece(isRoot ? '' : directory, span, 'tilde', false);
    piece.solid = directory !== '' || shell.rules.emptyHomeGivesWord;
    result = [...sliceField(field, 0, start), piece, ...sliceField(result ?? field, end)];
  }
  return result;
}

function candidates(shell: Shell, mask: string, places: TildePlaces): { start: number; inList: boolean }[] {
  const valueStart = places === 'assignment' ? 0 : places === 'argument' ? valueStartOf(shell, mask) : undefined;
  return Array.from(mask.matchAll(/[~=]/g), ({ index }) => index)
    .filter(
      (start) =>
        start === 0 ||
        (valueStart !== undefined && (start === valueStart || (start > valueStart && mask[start - 1] === ':'))),
    )
    .map((start) => ({ start, inList: valueStart !== undefined }));
}

/** Where the value starts in an argument such as `prefix=~/bin`, if the shell treats it as an assignment. */
function valueStartOf(shell: Shell, mask: string): number | undefined {
  if (!/=(.*:)?[~=]/s.test(mask)) return undefined;
  const allowed = shell.rules.tildeAfterEqualsInArgument;
  if (allowed === 'never') return undefined;
  return (allowed === 'names' ? ASSIGNMENT_START : /^.[^=]*=/s).exec(mask)?.[0].length;
}

function terminator(shell: Shell, mask: string, inList: boolean): RegExp {
  if (mask.startsWith('=')) return inList ? /:/ : /$/;
  if (/^[^/:]*\(/.test(mask) && shell.rules.globQualifiers) return /[(]/;
  return inList || (/^[^/]*:/.test(mask) && shell.rules.colonEndsTilde) ? /[/:]/ : /\//;
}

function programNamed(shell: Shell, name: string): string | undefined {
  if (name === '' || !shell.rules.equalsFindsCommand) return undefined;
  const path = commandPath(shell, name);
  if (path === undefined && shell.rules.unknownTildeIsError)
    throw new ShellError('expansion', COMMAND_NOT_FOUND, [name]);
  return path;
}

function directoryNamed(shell: Shell, name: string): string | undefined {
  const { variables, rules, system } = shell;
  if (name === '') {
    const home = variables.text('HOME');
    if (home !== undefined) return home;
    const fallback = rules.tildeWithoutHome;
    return fallback === 'account' ? system.homeOf(system.identity().userName) : fallback === 'empty' ? '' : undefined;
  }
  if (name === '+' || name === '-') {
    return rules.tildeDirectories === 'none' ? undefined : variables.text(name === '+' ? 'PWD' : 'OLDPWD');
  }
  if (/^[-+]?\d+$/.test(name) && rules.tildeDirectories === 'stack') return stackEntry(shell, name);
  if (!/^[\w.-]+$/.test(name)) return undefined;
  const value = variables.text(name);
  const isNamed = value?.startsWith('/') && rules.variablesNameDirectories;
  const directory = isNamed
    ? value?.replace(/(?<=.)\/+$/, '')
    : (shell.recall(NAMED_DIRECTORIES).get(name) ?? system.homeOf(name));
  if (directory === undefined && rules.unknownTildeIsError) throw new ShellError('expansion', NO_SUCH_USER, [name]);
  return directory;
}

function stackEntry(shell: Shell, name: string): string | undefined {
  const fromBottom = /^[-+]/.test(name) && name.startsWith('-') !== shell.options.has('pushdminus');
  const position = Math.abs(Number(name));
  const directory = directoryList(shell).at(fromBottom ? -position - 1 : position);
  if (directory === undefined && shell.rules.unknownTildeIsError)
    throw new ShellError('expansion', NO_SUCH_STACK_ENTRY);
  return directory;
}
