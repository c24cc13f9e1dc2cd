import { andThen, type MaybeTask } from '../base/task';
import type { Shell } from '../state/shell';
import { Expansion } from './expansion';
import { fieldText } from './piece';
import { expandBackslashes } from './prompts/backslashes';
import { expandPercents } from './prompts/percents';
import { parseAsText } from './reparse';
import { templateOf } from './template';

export { expandPercents };

/** PS4, `${name@P}`, `print -P` and `${(%%)name}`. */
export function expandPrompt(shell: Shell, text: string): MaybeTask<string> {
  const escapes = text.includes('\\') && shell.rules.promptEscapes;
  const decoded =
    escapes === 'backslash'
      ? expandBackslashes(shell, text)
      : escapes === 'quoting'
        ? text.replace(/(\\[$`\\])|\\/g, '$1')
        : text;
  return andThen(substitute(shell, decoded), (prompt) => {
    const hasPercents = prompt.includes('%') && shell.rules.promptEscapes === 'percent';
    // Without history, every command is number 0.
    const numbered = shell.options.has('promptbang')
      ? prompt.replace(/%.|!!?/gs, (marks) => (marks === '!' ? '0' : marks === '!!' ? '!' : marks))
      : prompt;
    return hasPercents ? expandPercents(shell, numbered) : numbered;
  });
}

function substitute(shell: Shell, text: string): MaybeTask<string> {
  if (!/[$`\\]/.test(text) || !shell.rules.promptExpandsParameters) return text;
  const template = templateOf(parseAsText(shell, text, shell.at), true);
  return andThen(new Expansion(shell, template, 'operand', 'text').run(), (fields) => fieldText(fields[0]));
}
