import type { YesNoRuleId } from '../../dialect/table';
import { expandAliases } from '../aliases';
import { unexpected, unexpectedText } from '../mistakes';
import type { Scanner } from '../scanner';
import { skipOperator, symbolsAhead } from '../tokens';
import type { Redirect } from '../tree';
import type { Word } from '../word-tree';
import { announceDocument } from '../words/document';
import { readArithmetic } from '../words/substitution';
import {
  numberRangeAhead,
  opensProcess,
  readLoneProcess,
  readWord,
  startsLoneProcess,
  startsWord,
} from '../words/word';

type Spelling = readonly [written: string, operator: Redirect['operator'], rule?: YesNoRuleId];

const ZSH = 'bangRedirects';
const KSH = 'seekRedirects';

/** Longer spellings come first. */
const SPELLINGS: readonly Spelling[] = [
  ['&>>|', '&>>|', ZSH],
  ['&>>!', '&>>|', ZSH],
  ['>>&|', '&>>|', ZSH],
  ['>>&!', '&>>|', ZSH],
  ['&>>', '&>>', 'ampersandAppend'],
  ['&>|', '&>|', ZSH],
  ['&>!', '&>|', ZSH],
  ['>&|', '&>|', ZSH],
  ['>&!', '&>|', ZSH],
  ['>>&', '&>>', ZSH],
  ['>>|', '>>|', ZSH],
  ['>>!', '>>|', ZSH],
  ['<<<', '<<<', 'hereStrings'],
  ['<<-', '<<'],
  ['<<#', '<<', KSH],
  ['<>;', '<>;', KSH],
  ['<##', '<##', KSH],
  ['&>', '&>'],
  ['>!', '>|', ZSH],
  ['>;', '>;', KSH],
  ['<#', '<#', KSH],
  ['>#', '>#', KSH],
  ['>>', '>>'],
  ['>|', '>|'],
  ['>&', '>&'],
  ['<<', '<<'],
  ['<>', '<>'],
  ['<&', '<&'],
  ['>', '>'],
  ['<', '<'],
];

const DESCRIPTOR = /\d+(?=(?:\\\n)*[<>])/y;
const VARIABLE = /\{[A-Za-z_][\w.]*(?:\[[^\]\s]+\])?\}(?=[<>])/y;
const LOOSE_PREFIX = /\d(?=&>)|\{\w+\}[ \t]*(?=[<>](?![(\d-]))/y;
const LARGEST_DESCRIPTOR = 2 ** 31 - 1;

/** What stands before the operator: a number, `{name}` or nothing. Undefined if no redirection starts here. */
function prefixAhead(scanner: Scanner): string | undefined {
  const first = scanner.peek();
  if (first === '<' || first === '>') return opensProcess(scanner) || numberRangeAhead(scanner) ? undefined : '';
  if (first === '&') return symbolsAhead(scanner)[1] === '>' && scanner.ask('ampersandRedirect', 2) ? '' : undefined;
  const prefix = first === '{' ? scanner.match(VARIABLE) : first <= '9' ? scanner.match(DESCRIPTOR) : '';
  if (prefix === '') return first === '{' || first <= '9' ? loosePrefixAhead(scanner) : undefined;
  if (scanner.ahead(prefix.length + 1) === '(' && scanner.ask('processSubstitution', prefix.length)) return undefined;
  if (numberRangeAhead(scanner, scanner.position + prefix.length)) return undefined;
  if (first === '{') return scanner.ask('namedDescriptors', prefix.length) ? prefix : undefined;
  const isUsable =
    prefix.length === 1 ||
    (Number(prefix) <= LARGEST_DESCRIPTOR && scanner.ask('longDescriptorNumbers', prefix.length));
  return isUsable ? prefix : undefined;
}

function loosePrefixAhead(scanner: Scanner): string | undefined {
  const prefix = scanner.match(LOOSE_PREFIX);
  const isOff = prefix === '' || (prefix.startsWith('{') && !scanner.host.rules.namedDescriptors);
  return !isOff && scanner.ask('looseRedirectPrefix', prefix.length) ? prefix : undefined;
}

export function readRedirect(scanner: Scanner): Redirect | undefined {
  const prefix = prefixAhead(scanner);
  if (prefix === undefined) return undefined;
  const span = scanner.consume(prefix.length);
  const symbols = symbolsAhead(scanner);
  const [written, operator] = SPELLINGS.find(
    ([spelling, , rule]) =>
      symbols.startsWith(spelling) &&
      !endsInProcess(scanner, spelling) &&
      (!rule || scanner.ask(rule, spelling.length)),
  )!;
  skipOperator(scanner, written);
  const target = readTarget(scanner, operator);
  const redirect: Redirect = { span: scanner.close(span), operator, target };
  if (prefix.startsWith('{')) redirect.variable = prefix.trimEnd().slice(1, -1);
  else if (prefix !== '') redirect.descriptor = Number(prefix);
  if (operator === '<<') {
    redirect.document = announceDocument(target, written === '<<-' ? 'tabs' : written === '<<#' ? 'indent' : 'none');
    scanner.documents.push(redirect);
  }
  return redirect;
}

/** zsh reads `>>(cmd)` as `> >(cmd)`. */
function endsInProcess(scanner: Scanner, spelling: string): boolean {
  return (spelling === '>>' || spelling === '<<') && scanner.ahead(2) === '(' && scanner.ask(ZSH, 3);
}

function readTarget(scanner: Scanner, operator: Redirect['operator']): Word {
  if (operator === '<<') scanner.followsBlankAlias = false;
  expandAliases(scanner, false);
  if (operator.endsWith('#') && scanner.peek() === '(' && scanner.ahead(1) === '(') {
    const opening = scanner.consume(2);
    const expression = readArithmetic(scanner, opening, '))');
    const span = scanner.close(opening);
    return { span, parts: [{ kind: 'arithmetic', span, expression }] };
  }
  // ksh's `$(3<#)` gives the offset.
  if (operator === '<#' && scanner.peek() === ')') return { span: scanner.open(), parts: [] };
  // In `2>&1>file`, most shells take the 1 for the descriptor of the next redirection.
  const digits = prefixAhead(scanner);
  if (digits && !(operator.endsWith('&') && scanner.ask('duplicationTouchesRedirect', digits.length)))
    scanner.position += digits.length;
  if (!operator.startsWith('<<') && startsLoneProcess(scanner)) return readLoneProcess(scanner);
  if (operator === '<<' && scanner.match(/[\w]*\$\(/y) && !scanner.ask('delimiterMayHoldSubstitution', 2))
    throw unexpectedText(scanner, '(', scanner.spanAhead(2));
  if (!startsWord(scanner)) throw unexpected(scanner);
  return readWord(scanner);
}
