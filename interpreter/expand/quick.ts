// The text of a word in an untraced run, part by part.
import { isTask, type MaybeTask, type Task } from '../base/task';
import { concatenate } from '../base/text';
import type { Shell } from '../state/shell';
import type { WordRole } from '../trace/words';
import { arithmeticText } from './arithmetic-text';
import { checkLength } from './builder';
import { Expansion } from './expansion';
import { fieldText, type Field, type Piece, type Substitution } from './piece';
import { shortcutFor } from './shortcuts';
import { templateOf, type Template } from './template';

type Quick = (shell: Shell) => MaybeTask<string>;

/** The text of a word that is not split and has no tilde. */
export function compileQuick({ pieces }: Template, role: WordRole): Quick {
  const parts = pieces.map((piece) => (piece.part ? compilePart(piece, piece.part, role) : piece.text));
  const [first = ''] = parts;
  if (parts.length <= 1) return typeof first === 'string' ? () => first : first;
  return (shell) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index];
      const value = typeof part === 'string' ? part : part(shell);
      if (typeof value !== 'string') return joinLater(shell, text, value, parts.slice(index + 1));
      text = concatenate(text, value);
    }
    checkLength(shell.world.limits, text.length);
    return text;
  };
}

function* joinLater(shell: Shell, start: string, task: Task<string>, rest: (string | Quick)[]): Task<string> {
  let text = concatenate(start, yield* task);
  for (const part of rest) {
    const value = typeof part === 'string' ? part : part(shell);
    text = concatenate(text, isTask(value) ? yield* value : value);
  }
  checkLength(shell.world.limits, text.length);
  return text;
}

function compilePart(piece: Piece, part: Substitution, role: WordRole): Quick {
  if (part.kind === 'arithmetic') return arithmeticText(part);
  const general: Quick = (shell) => {
    const fields = new Expansion(shell, templateOf(part, piece.quoted), role, 'text').run();
    return isTask(fields) ? textLater(fields) : fieldText(fields[0]);
  };
  const shortcut = shortcutFor(piece);
  if (!shortcut) return general;
  const { read, change, missing } = shortcut;
  if (!change) return (shell) => read(shell) ?? general(shell);
  return (shell) => {
    const text = read(shell);
    return (text === undefined ? missing : change(shell, text)) ?? general(shell);
  };
}

function* textLater(task: Task<Field[]>): Task<string> {
  return fieldText((yield* task)[0]);
}
