import { word } from '../../dialect/wording';
import { MEANINGS } from '../../dialect/wording/builtins/commands';
import type { Shell } from '../../state/shell';
import { quote } from '../../syntax/quote';
import { functionText, isUnloaded, promisedFile } from './autoload';
import { findFunctionFile } from './function-files';
import type { Meaning } from './meanings';

/** ksh gives absolute paths, without `.` and `..`. */
export function shownPath(shell: Shell, path: string): string {
  if (!/^[^/]|\/\.\.?\//.test(path) || shell.rules.descriptions !== 'ksh') return path;
  const parts: string[] = [];
  for (const part of shell.resolve(path).split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return `/${parts.join('/')}`;
}

/** `first` is `type`'s first meaning of a name, `later` one that it hides, and `command` is for `command -V`. */
export type Occasion = 'first' | 'later' | 'command';

function programSentence(shell: Shell, { name, kind, path }: Meaning & { path: string }, occasion: Occasion): string {
  const style = shell.rules.descriptions;
  const isSearched = kind === 'program' && !name.includes('/') && path !== `./${name}`;
  const isTracked = isSearched && style === 'ksh' && occasion !== 'later';
  const quoted = (text: string): string => (style === 'ksh' || style === 'zsh' ? quote(text, style) : text);
  const isAbsolute = style === 'bash' && occasion === 'command' && kind === 'program' && !path.startsWith('/');
  const shown = isAbsolute ? shell.resolve(path.replace(/^\.\//, '')) : quoted(shownPath(shell, path));
  return word(MEANINGS[isTracked ? 'remembered program' : kind], style, [style === 'ksh' ? quoted(name) : name, shown]);
}

/** What `type` says, without the final newline. */
export function sentence(shell: Shell, meaning: Meaning, occasion: Occasion = 'first'): string {
  const style = shell.rules.descriptions;
  const say = (kind: keyof typeof MEANINGS, detail = ''): string => word(MEANINGS[kind], style, [meaning.name, detail]);
  if ('text' in meaning) return say(meaning.kind, style === 'ksh' ? quote(meaning.text, 'ksh') : meaning.text);
  if ('path' in meaning) return programSentence(shell, meaning, occasion);
  if (meaning.kind === 'function file') return say(meaning.kind, meaning.file);
  if (meaning.kind === 'function') {
    const { defined } = meaning;
    const { source } = defined.definition.span;
    if (isUnloaded(defined)) {
      const file = style === 'ksh' ? findFunctionFile(shell, meaning.name) : promisedFile(defined);
      return say(file ? 'function file' : 'unloaded function', file);
    }
    const origin = source.kind === 'file' ? source.name : shell.scriptName;
    return say('function', style === 'bash' ? functionText(shell, defined) : origin);
  }
  return say(
    meaning.kind === 'special builtin' && style === 'bash' && !shell.options.has('posix') ? 'builtin' : meaning.kind,
  );
}

/** The word of `type -t`. */
export function kindWord(meaning: Meaning): string {
  return 'path' in meaning ? 'file' : 'file' in meaning ? 'function' : meaning.kind.split(' ').at(-1)!;
}
