// In `((count[$line]++))`, brackets and backslashes that the expansion brings belong to the key.

/** Stands for an expansion in the text of an expression as it was written. */
export const EXPANSION = '\0';

const SPECIAL = '[]\\';
/** Lone high surrogates, which no shell string holds. */
const STAND_INS = '\ud801\ud802\ud803';

/** Returns what hides those characters in the expanded text, if just one subscript has expansions. */
export function compileGuard(written: string): ((text: string) => string) | undefined {
  const pieces = written.split(/(?<=\[)[^[\]]*\0[^[\]]*(?=\])/);
  if (pieces.length !== 2) return undefined;
  const [before, after] = pieces.map((piece) => piece.replace(/[^\w\0]/g, '\\$&').replaceAll(EXPANSION, '[^[\\]]*'));
  const parts = new RegExp(`^(${before})(.*)(${after})$`, 's');
  return (text) => {
    const [, start, key = '', end] = parts.exec(text) ?? [];
    const hidden = key.replace(/[[\]\\]/g, (character) => STAND_INS[SPECIAL.indexOf(character)]);
    return hidden === key ? text : start + hidden + end;
  };
}

export function unguard(subscript: string): string {
  return subscript.replace(/[\ud801-\ud803]/gu, (standIn) => SPECIAL[STAND_INS.indexOf(standIn)]);
}
