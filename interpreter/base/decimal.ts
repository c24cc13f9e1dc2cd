const GROUP = 1000;
const leading = new Array<string | undefined>(GROUP);
const padded = new Array<string | undefined>(GROUP);

/** As `String`. V8 remembers the text of each number, which for a counter only gives the collector work. */
export function decimal(value: number): string {
  if ((value | 0) !== value || value < 0) return String(value);
  if (value < GROUP) return (leading[value] ??= String(value));
  const rest = value % GROUP;
  return decimal((value - rest) / GROUP) + (padded[rest] ??= String(rest).padStart(3, '0'));
}
