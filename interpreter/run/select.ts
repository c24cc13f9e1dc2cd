import { decode } from '../base/bytes';
import type { Task } from '../base/task';
import { print, readFrom } from '../state/io';
import type { Shell } from '../state/shell';

const NEWLINE = 10;
const DEFAULT_WIDTH = 80;
const TAB_WIDTH = 8;

/** The menu of a `select` loop. */
export class Menu {
  /** Set when the input ran out. */
  statusAtEnd: number | undefined;
  private isShown = false;

  constructor(
    private readonly shell: Shell,
    private readonly items: readonly string[],
    private readonly assign: (value: string) => void,
  ) {}

  /** 0 when a line was read, 1 at the end of input. */
  *choose(): Task<number> {
    const { shell } = this;
    const style = shell.rules.selectMenu;
    const input = shell.descriptors.get(0);
    for (;;) {
      if (!this.isShown || !shell.variables.text('REPLY')) print(shell, this.layOut(style), 2);
      if (style !== 'ksh' || input?.handle.isTerminal()) print(shell, shell.variables.text('PS3') ?? '#? ', 2);
      const line = yield* this.readLine();
      if (!line.endsWith('\n') && (line === '' || style !== 'zsh')) {
        if (style !== 'ksh') print(shell, '\n', style === 'bash' ? 1 : 2);
        this.statusAtEnd = style === 'zsh' ? 0 : 1;
        return 1;
      }
      const reply = line.replace(/\n$/, '');
      shell.variables.set('REPLY', reply);
      this.isShown = reply !== '';
      if (reply === '') continue;
      this.assign((/^\s*\d+\s*$/.test(reply) && this.items[Number(reply) - 1]) || '');
      return 0;
    }
  }

  private *readLine(): Task<string> {
    const input = this.shell.descriptors.get(0);
    const line: number[] = [];
    while (input && line.at(-1) !== NEWLINE) {
      const bytes = yield* readFrom(this.shell, input, 4096, NEWLINE);
      if (typeof bytes === 'string' || bytes.length === 0) break;
      line.push(...bytes);
    }
    return decode(Uint8Array.from(line));
  }

  private layOut(style: 'bash' | 'ksh' | 'zsh'): string {
    const { items } = this;
    const digits = String(items.length).length;
    const width = Number(this.shell.variables.text('COLUMNS')) || DEFAULT_WIDTH;
    const longest = items.reduce((most, item) => Math.max(most, item.length), 0) + digits + ') '.length;
    const columnWidth = longest + 2;
    const fitting = Math.ceil(items.length / Math.max(1, Math.floor(width / columnWidth)));
    const rows = style === 'zsh' || (style === 'bash' && fitting > 1) ? fitting : items.length;
    let menu = '';
    for (let row = 0; row < rows; row++) {
      for (let index = row, column = 0; index < items.length; index += rows, column += columnWidth) {
        const numberWidth = style === 'zsh' ? 0 : column === 0 ? String(rows).length : digits;
        const entry = `${String(index + 1).padStart(numberWidth)}) ${items[index]}`;
        if (style === 'zsh') menu += entry.padEnd(columnWidth);
        else
          menu +=
            index + rows < items.length ? entry + tabsBetween(column + entry.length, column + columnWidth) : entry;
      }
      menu += '\n';
    }
    return menu;
  }
}

function tabsBetween(from: number, to: number): string {
  const tabs = Math.floor(to / TAB_WIDTH) - Math.floor(from / TAB_WIDTH);
  return tabs > 0 ? '\t'.repeat(tabs) + ' '.repeat(to % TAB_WIDTH) : ' '.repeat(to - from);
}
