import { widthOf } from '../../expand/characters';

/** How many columns of a terminal the text takes. */
export function displayWidth(text: string): number {
  return [...text].reduce((sum, character) => sum + widthOf(character), 0);
}
