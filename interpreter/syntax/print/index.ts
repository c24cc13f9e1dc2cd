import { textOf } from '../../base/span';
import type { Rules } from '../../dialect/table';
import type { Command, FunctionDefinition } from '../tree';
import { BashPrinter } from './bash';
import { ZshPrinter } from './zsh';

/** As `typeset -f` prints it, without a last newline. `indentation` is for zsh's `functions -x`. */
export function printFunction(name: string, definition: FunctionDefinition, rules: Rules, indentation = '\t'): string {
  const layout = rules.functionLayout;
  if (layout === 'bash') return BashPrinter.definition(name, definition.body);
  return layout === 'zsh' ? new ZshPrinter(indentation).definition(name, definition.body) : textOf(definition.span);
}

/** What `typeset -f` prints after a definition. ksh copies the token that followed it in the script. */
export function functionEnding({ span, names }: FunctionDefinition, rules: Rules): string {
  const rest = span.source.text.slice(span.end, span.end + 400);
  const following = /^[ \t]*(?:&&|\|\||[;&|)]|(?:#.*)?\n|$)/.exec(rest)?.[0] ?? '\n';
  return following !== '\n' && names.length > 0 && rules.functionLayout === 'written' ? following : '\n';
}

/** zsh's `$functions[name]`. */
export function printFunctionBody({ body }: FunctionDefinition): string {
  return new ZshPrinter('\t').body(body);
}

/** A command as `jobs` and BASH_COMMAND show it. */
export function printCommand(command: Command, rules: Rules): string {
  const layout = rules.functionLayout;
  if (layout === 'bash') return BashPrinter.command(command);
  return layout === 'zsh' ? new ZshPrinter('\t').single(command) : textOf(command.span);
}
