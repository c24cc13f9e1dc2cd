import { displayWidth } from './width';

const GAP = 2;

/** A terminal's escape sequences take no room. */
function visibleWidth(item: string): number {
  return displayWidth(item.replace(/\x1b\[[\d;]*[a-z]/gi, ''));
}

/** The rows of `print -C count`; without a count, of `print -c` on a screen of this width. */
export function inColumns(
  items: readonly string[],
  count: number | undefined,
  across: boolean,
  screen: number,
): string[] {
  const widest = (some: readonly string[]): number =>
    some.reduce((most, item) => Math.max(most, visibleWidth(item)), 0);
  const columns = count ?? Math.max(1, Math.floor((screen + 1) / (widest(items) + GAP)));
  const rowCount = Math.ceil(items.length / columns);
  const columnOf = (index: number): number => (across ? index % columns : Math.floor(index / rowCount));
  const width = GAP + widest(count === undefined ? items : items.filter((_, index) => columnOf(index) < columns - 1));
  const rows = new Array<string>(rowCount).fill('');
  items.forEach((item, index) => {
    const isLast = across ? columnOf(index) === columns - 1 : index + rowCount >= items.length;
    rows[across ? Math.floor(index / columns) : index % rowCount] += isLast
      ? item
      : item + ' '.repeat(width - visibleWidth(item));
  });
  return rows;
}

/** Joins the items, with spaces for the tabs that start an item or a line, or for all tabs. */
export function expandTabs(items: readonly string[], separator: string, stop: number, all: boolean): string {
  let column = 0;
  const expand = (item: string): string => {
    let isLeading = true;
    return item.replace(/[^]/gu, (character) => {
      const width = character === '\t' ? stop - (column % stop) : displayWidth(character);
      column = character === '\n' ? 0 : column + width;
      isLeading = character === '\n' || (isLeading && character === '\t');
      return character === '\t' && (all || isLeading) ? ' '.repeat(width) : character;
    });
  };
  return items.map((item, index) => (index > 0 ? expand(separator) : '') + expand(item)).join('');
}
