// The colours and attributes of zsh's prompts.
import type { Shell } from '../../state/shell';

const ATTRIBUTES: Readonly<Record<string, string>> = { B: '1m', b: '0m', U: '4m', u: '24m', S: '7m', s: '27m', E: 'K' };
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white', '', 'default'];

export const STYLE_LETTERS = 'BbUuSsEFfKk';

/** What is switched on, since zsh repeats that after any sequence that may have reset it. */
export class Styles {
  private readonly active = new Map<string, string>();

  constructor(private readonly shell: Shell) {}

  /** `name` is the colour of `%F` and `%K`. */
  sequence(letter: string, name: string): string {
    const isOn = letter === letter.toUpperCase();
    const isColour = /[fk]/i.test(letter);
    // Only a terminal that TERM names has attributes.
    const hasTerminal = !/^(dumb)?$/.test(this.shell.variables.text('TERM') ?? '');
    if (!isColour && !hasTerminal) return '';
    const code = isColour
      ? colourCode(isOn ? name : 'default', /f/i.test(letter) ? 3 : 4, hasTerminal)
      : ATTRIBUTES[letter];
    const sequence = `\x1b[${code}`;
    if (!isOn) this.active.delete(letter.toUpperCase());
    const repeated = 'Bbus'.includes(letter) ? [...'BSUFK'].filter((other) => other !== letter) : [];
    if (isOn) this.active.set(letter, sequence);
    return sequence + repeated.map((other) => this.active.get(other) ?? '').join('');
  }
}

function colourCode(name: string, base: 3 | 4, hasTerminal: boolean): string {
  if (/^#([\da-f]{3}){1,2}$/i.test(name)) {
    const parts = name.slice(1).match(name.length === 4 ? /./g : /../g)!;
    return `${base}8;2;${parts.map((part) => parseInt(part.padEnd(2, part), 16)).join(';')}m`;
  }
  if (!/^\d+$/.test(name)) {
    const index = COLOURS.findIndex((known) => name !== '' && known.startsWith(name));
    return `${base}${index < 0 ? 9 : index}m`;
  }
  const code = Number(name);
  if (code < 8 || !hasTerminal) return `${base}${code}m`;
  return code < 16 ? `${base + 6}${code - 8}m` : `${base}8;5;${code}m`;
}
