// `$(($i + 1))` is other text on every pass of a loop. While its expansions give plain numbers, one parse serves them all.
import { andThen, isTask, type MaybeTask } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import type { Shell } from '../../state/shell';
import type { ArithmeticValue } from '../../state/variables/numbers';
import type { Word, WordPart } from '../../syntax/word-tree';
import { inOrder } from '../assignment/in-order';
import { compileText } from '../index';
import { compileExpression, isCurrent, plainInteger, type Compiled } from './evaluate';
import { fillHoles, holeMark, holes, MOST_HOLES } from './holes';
import { EXPANSION } from './subscript-guard';

type Evaluate = (shell: Shell) => MaybeTask<ArithmeticValue>;

function expansionsOf(parts: readonly WordPart[]): WordPart[] {
  return parts.flatMap((part) => ('text' in part ? [] : part.kind === 'double' ? expansionsOf(part.parts) : part));
}

/** For each expansion, whether it is inside a subscript. Undefined if one may join the text next to it. */
function placesOf(written: string): boolean[] | undefined {
  const pieces = written.split(EXPANSION);
  const places = pieces.slice(1).map((_, index) => /\[[^\]]*$/.test(pieces.slice(0, index + 1).join(' ')));
  const standsAlone = (index: number): boolean =>
    /(^|[\s(,:?=<>!~&|^*/%+-])$/.test(pieces[index]) &&
    /^($|[\s),:?=<>!&|^*/%+-])/.test(pieces[index + 1]) &&
    (index === 0 || pieces[index] !== '');
  const isSimple = !/\[[^\]]*\[|\[[^\]]*\0.*\[[^\]]*\0|[#$`'"\\]/s.test(written) && places.length <= MOST_HOLES;
  return isSimple && places.every((inSubscript, index) => inSubscript || standsAlone(index)) ? places : undefined;
}

/** `evaluateText` takes over whenever an expansion gives something else. */
export function compileTemplate(
  word: Word,
  written: string,
  evaluateText: (shell: Shell, text: string) => ArithmeticValue,
): Evaluate | undefined {
  const places = placesOf(written);
  if (!places) return undefined;
  const expand = inOrder(
    expansionsOf(word.parts).map((part) => compileText({ span: part.span, parts: [part] }, 'arithmetic')),
  );
  let count = 0;
  const text = written.replaceAll(EXPANSION, () => holeMark(count++));
  let compiled: Compiled | undefined;

  function evaluate(shell: Shell, texts: string[]): ArithmeticValue {
    const fits = texts.every((value, index) => places?.[index] || (plainInteger(value) ?? -1) >= 0);
    if (!fits) return evaluateText(shell, fillHoles(text, texts));
    const { variables } = shell;
    const outer = holes.texts;
    holes.texts = texts;
    variables.notation = undefined;
    try {
      if (!compiled || !isCurrent(shell, compiled)) compiled = compileExpression(shell, text, false);
      return (variables.lastCalculated = compiled.calculate(shell));
    } catch (error) {
      if (!(error instanceof ShellError)) throw error;
      const values = error.values.map((value) => fillHoles(String(value), texts));
      throw new ShellError(error.kind, error.wording, values, error.outcome);
    } finally {
      holes.texts = outer;
    }
  }
  return (shell) => {
    const texts = expand(shell);
    return isTask(texts) ? andThen(texts, (all: string[]) => evaluate(shell, all)) : evaluate(shell, texts);
  };
}
