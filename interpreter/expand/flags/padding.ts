// `(l:width::fill::once:)` and `(r:...)`.
import { joinRawBytes } from '../../base/bytes';
import type { ParameterFlag } from '../../syntax/word-tree';
import { checkLength } from '../builder';
import { characterList, widthOf } from '../characters';
import type { Evaluation } from '../parameter/evaluation';
import { ifsJoiner } from '../split';
import { flagNumber, flagText } from './arguments';

/** `(m)` counts columns, and `(mm)` the characters that take any. */
function sizeOf(value: Evaluation): (character: string) => number {
  const columns = value.count('m');
  return (character) => (columns === 0 ? 1 : columns === 1 ? widthOf(character) : Math.min(widthOf(character), 1));
}

export function measure(value: Evaluation, text: string): number {
  const size = sizeOf(value);
  return characterList(value.shell, text).reduce((sum, character) => sum + size(character), 0);
}

export function applyPadding(value: Evaluation): void {
  const [left, right] = ['l', 'r'].map((letter) => value.flag(letter)).map((flag) => flag && padder(value, flag));
  if (!left && !right) return;
  if (value.items.length === 0 && !value.separate) value.replace('');
  value.map((text) => {
    const characters = characterList(value.shell, text);
    // With both, the first half is padded on the left and the rest on the right.
    const middle = !right ? characters.length : left ? characters.length >> 1 : 0;
    return joinRawBytes((left?.(characters.slice(0, middle)) ?? '') + (right?.(characters.slice(middle)) ?? ''));
  });
  value.stage('flag', value.flag('lr')!.span);
}

function padder(value: Evaluation, flag: ParameterFlag): ((characters: string[]) => string) | undefined {
  const { shell } = value;
  const width = Math.abs(flagNumber(value, flag));
  if (width === 0) return undefined;
  checkLength(shell.world.limits, width);
  const size = sizeOf(value);
  const outwards = (characters: string[]): string[] =>
    flag.letter === 'l' ? characters.slice().reverse() : characters;
  const [fill, once] = [flagText(value, flag, 1) ?? ' ', flagText(value, flag, 2)].map((text) =>
    text === undefined ? [] : outwards(characterList(shell, text || ifsJoiner(shell))),
  );
  const fills = fill.some((character) => size(character) > 0);
  return (characters) => {
    const given = [...outwards(characters), ...once];
    const kept: string[] = [];
    for (let used = 0; kept.length < given.length || fills;) {
      const next = given[kept.length] ?? fill[(kept.length - given.length) % fill.length];
      // On the right, a wide character may reach one column past the width.
      if (flag.letter === 'r' ? used >= width : used + size(next) > width) break;
      used += size(next);
      kept.push(next);
    }
    return outwards(kept).join('');
  };
}
