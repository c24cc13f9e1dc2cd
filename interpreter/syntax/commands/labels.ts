// ksh's labels. The parser turns `break label` into `break N`, so nothing of them is left when the command runs.
import { DUPLICATE_LABEL } from '../../dialect/wording/syntax';
import { mistake } from '../mistakes';
import type { Scanner } from '../scanner';
import type { Word } from '../word-tree';
import { fixedText, literalWord, unquotedText } from '../words/parts';
import { skipToCommand } from './list';

const LABEL = /[A-Za-z_][\w.]*:(?![^ \t\n;&|<>()])/y;

/** Consumes the labels before a command. */
export function skipLabels(scanner: Scanner): void {
  for (let label; (label = scanner.match(LABEL)) && scanner.ask('commandLabels', label.length);) {
    const name = label.slice(0, -1);
    const span = scanner.consume(label.length);
    if (scanner.labels?.has(name)) throw mistake(DUPLICATE_LABEL, name, span);
    (scanner.labels ??= new Map()).set(name, scanner.loopDepth);
    skipToCommand(scanner, 'semicolonIsNewline');
  }
}

export function resolveLabel({ labels, loopDepth }: Scanner, words: Word[]): void {
  if (words.length < 2 || !/^(?:break|continue)$/.test(unquotedText(words[0]) ?? '')) return;
  const levels = loopDepth - (labels?.get(fixedText(words[1]) ?? '') ?? loopDepth);
  if (levels > 0) words[1] = literalWord(String(levels), words[1].span);
}
