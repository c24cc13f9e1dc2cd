import { word } from '../../dialect/wording';
import { MEANINGS } from '../../dialect/wording/builtins/commands';
import type { Shell } from '../../state/shell';
import { quote } from '../../syntax/quote';
import { functionText, isUnloaded } from './autoload';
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

/** What `type` says, without the final newline. `asCommand` is for `command -V`. */
export function sentence(shell: Shell, meaning: Meaning, asCommand = false): string {
  const style = shell.rules.descriptions;
  const say = (kind: keyof typeof MEANINGS, detail = ''): string => word(MEANINGS[kind], style, [meaning.name, detail]);
  if ('text' in meaning) return say(meaning.kind, style === 'ksh' ? quote(meaning.text, 'ksh') : meaning.text);
  if ('path' in meaning) {
    const isTracked =
      meaning.kind === 'program' && !meaning.name.includes('/') && (style === 'ksh' || (style === 'sh' && asCommand));
    return say(isTracked ? 'remembered program' : meaning.kind, shownPath(shell, meaning.path));
  }
  if (meaning.kind === 'function') {
    const { source } = meaning.defined.definition.span;
    if (isUnloaded(meaning.defined)) return say('unloaded function');
    return say(
      'function',
      style === 'bash' ? functionText(shell, meaning.defined) : source.kind === 'file' ? source.name : shell.scriptName,
    );
  }
  return say(
    meaning.kind === 'special builtin' && style === 'bash' && !shell.options.has('posix') ? 'builtin' : meaning.kind,
  );
}

/** The word of `type -t`. */
export function kindWord(meaning: Meaning): string {
  return 'path' in meaning ? 'file' : meaning.kind.split(' ').at(-1)!;
}
