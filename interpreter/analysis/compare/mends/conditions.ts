// `[[ ]]` and `(( ))` as `[ ]`, `case` and `$(( ))`.
import type { Command, Condition } from '../../../syntax/tree';
import type { Word } from '../../../syntax/word-tree';
import { replaceWith, type Edit } from '../../edit';
import { named, quoted, singleQuoted, wordsRange, written } from './script';

const TEST_COMPARISONS: Record<string, string> = {
  '==': '-eq',
  '!=': '-ne',
  '<': '-lt',
  '<=': '-le',
  '>': '-gt',
  '>=': '-ge',
};

function isPattern({ parts }: Word): boolean {
  return parts.some((part) => part.kind === 'literal' && /[*?[]/.test(part.text));
}

function binaryTest({ operator, left, right }: Extract<Condition, { kind: 'binary' }>): string {
  const subject = quoted(left);
  if (operator === '=~') {
    const pattern = right.parts.every(({ kind }) => kind !== 'parameter')
      ? singleQuoted(written(right))
      : quoted(right);
    return `printf '%s\\n' ${subject} | grep -Eq -- ${pattern}`;
  }
  if (['=', '==', '!='].includes(operator) && isPattern(right)) {
    const [matched, other] = operator === '!=' ? ['false', 'true'] : ['true', 'false'];
    return `case ${written(left)} in ${written(right)}) ${matched} ;; *) ${other} ;; esac`;
  }
  if (operator === '<' || operator === '>') return `expr x${subject} \\${operator} x${quoted(right)} >/dev/null`;
  // In `[[ ]]`, a bare name beside `-eq` is a variable.
  const operand = (word: Word): string =>
    /^-(?:eq|ne|lt|le|gt|ge)$/.test(operator) && /^[A-Za-z_]\w*$/.test(written(word))
      ? `"$${written(word)}"`
      : quoted(word);
  return `[ ${operand(left)} ${operator === '==' ? '=' : operator} ${operand(right)} ]`;
}

function asTest(condition: Condition, isOperand = false): string {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      // `&&` and `||` bind equally between commands, so a right-hand side that has them needs braces.
      const text = `${asTest(condition.left)} ${condition.kind === 'and' ? '&&' : '||'} ${asTest(condition.right, true)}`;
      return isOperand ? `{ ${text}; }` : text;
    }
    case 'not':
      return `! ${asTest(condition.operand, true)}`;
    case 'parenthesised':
      return asTest(condition.operand, true);
    case 'word':
      return `[ -n ${quoted(condition.operand)} ]`;
    case 'unary':
      if (condition.operator === '-v') return `[ -n "\${${written(condition.operand)}+set}" ]`;
      return `[ ${condition.operator === '-a' ? '-e' : condition.operator} ${quoted(condition.operand)} ]`;
    case 'binary':
      return binaryTest(condition);
  }
}

/** An assignment for `i++` and `n += 2`, and otherwise a test of the value. */
export function portableArithmetic(expression: string): string {
  const text = expression.trim();
  const counted = /^(?:([A-Za-z_]\w*)\s*([+-])\2|([+-])\3\s*([A-Za-z_]\w*))$/.exec(text);
  if (counted) return `${counted[1] ?? counted[4]}=$((${counted[1] ?? counted[4]} ${counted[2] ?? counted[3]} 1))`;
  const [, name, operator, value] = /^([A-Za-z_]\w*)\s*([-+*/%]?)=(?!=)\s*([^,]+)$/.exec(text) ?? [];
  if (name && !operator) return /^(?:0|[1-9]\d*)$/.test(value) ? `${name}=${value}` : `${name}=$((${value}))`;
  if (name) return `${name}=$((${name} ${operator} ${/^\$?\w+$/.test(value) ? value : `(${value})`}))`;
  const [, left, comparison, right] = /^(\$?\w+|\$#)\s*([=!<>]=|[<>])\s*(\$?\w+|\$#)$/.exec(text) ?? [];
  const operand = (term: string): string => (/^\d+$/.test(term) ? term : `"$${term.replace('$', '')}"`);
  return comparison
    ? `[ ${operand(left)} ${TEST_COMPARISONS[comparison]} ${operand(right)} ]`
    : `[ $((${text})) -ne 0 ]`;
}

export function conditionRewrites(command: Command): Edit[] {
  const { span } = command;
  const own = {
    start: span.start,
    end: command.redirects[0] ? span.start + written(command).search(/(?<=\]\]|\)\))\s*\d*[<>&]/) : span.end,
  };
  if (command.kind === 'condition') {
    const isAlone = !/(?:&&|\|\||!)\s*$/.test(span.source.text.slice(Math.max(0, span.start - 20), span.start));
    return [replaceWith(own, asTest(command.condition, !isAlone))];
  }
  if (command.kind === 'arithmetic') return [replaceWith(own, portableArithmetic(written(command.expression)))];
  const arithmetic = named(command, 'let');
  if (arithmetic?.words.length === 2) {
    return [
      replaceWith(
        wordsRange(arithmetic),
        portableArithmetic(written(arithmetic.words[1]).replace(/^(["'])(.*)\1$/, '$2')),
      ),
    ];
  }
  const words = named(command, '[', 'test')?.words ?? [];
  return words.flatMap((word, position) => {
    if (written(word) === '==') return [replaceWith(word.span, '=', 'Change == to =')];
    const operator = /^['"\\]([<>])['"]?$/.exec(written(word))?.[1];
    if (!operator || position !== 2 || words.length > 5 || command.kind !== 'simple') return [];
    return [
      replaceWith(wordsRange(command), binaryTest({ kind: 'binary', span, operator, left: words[1], right: words[3] })),
    ];
  });
}
