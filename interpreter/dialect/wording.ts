import type { Dialect } from './dialects';

/**
 * A message as each shell words it, with {0}, {1}... for its values. A dialect that is left out uses bash's words,
 * or else the first given. Wording is never a difference between dialects, so it is not a rule.
 */
export type Wording = string | Readonly<Partial<Record<Dialect, string>>>;

export function word(wording: Wording, dialect: Dialect, values: readonly (string | number)[] = []): string {
  const template =
    typeof wording === 'string' ? wording : (wording[dialect] ?? wording.bash ?? Object.values(wording)[0]);
  // zsh starts the system's messages in lower case; {1:lower} asks for that.
  return template.replace(/\{(\d)(:lower)?\}/g, (_, index: string, lower?: string) => {
    const value = String(values[Number(index)]);
    return lower ? value.charAt(0).toLowerCase() + value.slice(1) : value;
  });
}
