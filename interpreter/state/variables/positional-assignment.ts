import { LimitError } from '../../base/limits';
import { Positional } from '../positional';
import type { Shell } from '../shell';

/** zsh: `2=text` sets `$2`, and `2=(a b)` puts two parameters in its place. */
export function assignPositional(shell: Shell, position: number, texts: readonly string[]): void {
  if (position > shell.world.limits.fields) throw new LimitError('fields', shell.world.limits.fields);
  if (position === 0) {
    shell.zero = texts.join(' ');
    return;
  }
  const all = shell.positional.all();
  const before = Array.from({ length: position - 1 }, (_, index) => all[index] ?? '');
  shell.setPositional(new Positional(before.concat(texts, all.slice(position))));
}
