import { NOT_FOR_WRITING } from '../../dialect/wording/builtins/output';
import { expandPrompt } from '../../expand/prompt';
import { withDynamicName } from '../../expand/tilde-functions';
import { andThen, settle, type MaybeTask, type Task } from '../../base/task';
import { localeOrder } from '../../pattern/order';
import { abbreviatePath } from '../../state/directories';
import { print } from '../../state/io';
import type { Shell } from '../../state/shell';
import { Slot } from '../../state/slot';
import type { Builtin, BuiltinCall } from '../../state/world';
import { chooseDescriptor } from '../descriptor';
import { Flags, parseFlags, usageError, type FlagSyntax } from '../flags';
import { matching } from '../matching';
import { misuse } from '../mistakes';
import { checkTarget } from '../names';
import { expandTabs, inColumns } from './columns';
import { decodeArguments } from './echo';
import type { DecodedText } from './escapes';
import { formatArguments, type Formatted } from './format';
import { storeFormatted } from './printf';
import { variableText } from './variable-text';

/** zsh: what `print -z` pushed and `read -z` takes, newest first. */
export const BUFFER_STACK = new Slot<readonly string[]>([]);

const SYNTAX = {
  plain: { letters: 'enprsvCRf:u:', keepsDash: true },
  rich: { letters: 'abcDilmnNoOpPrRsSzC:f:u:v:x:X:', keepsDash: true },
} satisfies Record<string, FlagSyntax>;

/** After `-R`, only the flags of BSD's echo count. */
function readFlags(shell: Shell, { name, args }: BuiltinCall): Flags {
  if (!args[0]?.startsWith('-')) return new Flags([], args, 0);
  const isPortable = /^-([nr]+|-?)$/.test(args[0]) && (!args[1]?.startsWith('-') || args[1] === '--');
  const style = isPortable ? 'plain' : shell.rules.printFlags;
  const end = args.findIndex((argument) => /^-[a-zA-Z]*R[a-zA-Z]*$/.test(argument)) + 1;
  const head = end > 0 ? parseFlags(shell, { name, args: args.slice(0, end) }, SYNTAX[style]) : undefined;
  const isEcho = head?.has('R') && head.operands.length === 0;
  const flags = isEcho ? head! : parseFlags(shell, { name, args }, SYNTAX[style]);
  const given = [...flags.given];
  let first = flags.firstOperand;
  for (; isEcho && (style === 'rich' ? /^-[ne]+$/ : /^-n$/).test(args[first] ?? ''); first++) {
    if (style === 'plain' && first > flags.firstOperand) break;
    for (const letter of args[first].slice(1)) given.push({ letter, isOn: true });
  }
  if (args[first] === '-' && args[first - 1] !== '--' && (!isEcho || style === 'rich')) first++;
  return new Flags(given, args.slice(first), first);
}

function positiveNumber(flags: Flags, letter: string, subject: string): number | undefined {
  const text = flags.value(letter);
  if (text === undefined) return undefined;
  if (!/^-?\d+$/.test(text)) throw misuse('number expected after -{0}: {1}', letter, text);
  if (Number(text) <= 0) throw misuse('invalid {0}: {1}', subject, text);
  return Number(text);
}

function* withPrompts(shell: Shell, items: readonly string[]): Task<string[]> {
  const expanded: string[] = [];
  for (const item of items) expanded.push(yield* settle(expandPrompt(shell, item)));
  return expanded;
}

function arranged(shell: Shell, flags: Flags, items: string[]): string[] {
  if (flags.has('D')) items = items.map((item) => withDynamicName(shell, item, abbreviatePath(shell, item)));
  if (!flags.has('o') && !flags.has('O')) return items;
  const key = (item: string): string => (flags.has('i') ? item.toLowerCase() : item);
  const compare = localeOrder(shell.variables);
  const direction = flags.has('O') ? -1 : 1;
  return items.toSorted((left, right) => direction * compare(key(left), key(right)));
}

function layOut(shell: Shell, flags: Flags, items: readonly string[], endsLine: boolean): string {
  const terminator = flags.has('N') ? '\0' : '\n';
  if (flags.has('c') || flags.value('C') !== undefined) {
    const screen = Number(shell.variables.text('COLUMNS')) || 0;
    const rows = inColumns(items, positiveNumber(flags, 'C', 'number of columns'), flags.has('a'), screen);
    return rows.map((row) => row + terminator).join('');
  }
  const stop = positiveNumber(flags, flags.has('X') ? 'X' : 'x', 'tab stop');
  const separator = flags.has('z') ? ' ' : flags.has('l') ? '\n' : flags.has('N') ? '\0' : ' ';
  const text = stop ? expandTabs(items, separator, stop, flags.has('X')) : items.join(separator);
  const isStored = flags.has('z') || (flags.value('v') !== undefined && !flags.has('l'));
  return text + (endsLine && !isStored ? terminator : '');
}

function deliver(shell: Shell, flags: Flags, passes: readonly string[]): void {
  const target = flags.value('v');
  const unit = flags.has('p') ? 'p' : flags.value('u');
  if (target !== undefined) {
    checkTarget(shell, target);
    storeFormatted(shell, target, passes);
  } else if (flags.has('z')) {
    shell.remember(BUFFER_STACK, [passes.join(''), ...shell.recall(BUFFER_STACK)]);
  } else {
    print(shell, passes.join(''), unit === undefined ? 1 : chooseDescriptor(shell, unit, 'write').number);
    if (unit !== undefined && shell.writeFailure === 'Bad file descriptor') {
      shell.writeFailure = undefined;
      throw misuse(NOT_FOR_WRITING, unit);
    }
  }
}

/** zsh sends the text to one place only, and lays it out in columns only for a file. */
function checkDestination(flags: Flags): void {
  const stores = [...'sSz'].filter((letter) => flags.has(letter)).length + Number(flags.value('v') !== undefined);
  if (!flags.last('Sz') && flags.value('v') === undefined && flags.value('C') === undefined && !flags.has('c')) return;
  if (stores > 1) throw misuse('only one of -s, -S, -v, or -z allowed');
  if (flags.last('sSz') && flags.last('cC')) throw misuse('-c or -C not allowed with -s, -S, or -z');
  if (stores > 0 && flags.last('pu')) throw misuse('-p or -u not allowed with -s, -S, -v, or -z');
}

/** `print -b` also reads `^A` as a control character. */
function withoutCarets(text: string): string {
  return text.replace(/\\.|\^(.)/gs, (whole, key?: string) => (key === undefined ? whole : `\\C-${key}`));
}

function run(shell: Shell, call: BuiltinCall): MaybeTask<number> {
  const flags = readFlags(shell, call);
  if (flags.given.length > 1) checkDestination(flags);
  if (flags.has('S') && flags.operands.length > 1) throw misuse('option -S takes a single argument');
  // The text goes to the history, which a script has none of.
  if (flags.last('sSu') !== 'u' && flags.last('sS')) return 0;
  const format = flags.value('f');
  let items = flags.operands;
  if (flags.has('m')) {
    if (items.length === 0) throw misuse('no pattern specified');
    items = matching(shell, items.slice(1), [items[0]]);
  }
  if (format !== undefined && items.length === 0 && flags.last('moO')) return 0;
  // In ksh, `-v` and `-C` take no value: the operands name variables.
  const namesVariables = flags.given.some(({ letter, value }) => 'vC'.includes(letter) && value === undefined);
  let stopped = false;
  let failure: DecodedText['failure'];
  if (namesVariables) {
    if (format !== undefined)
      throw usageError(shell, 'print', '-{0} and -f are mutually exclusive', [flags.last('vC')!]);
    for (const name of items) {
      checkTarget(shell, name);
      deliver(shell, flags, [variableText(shell, name, flags.has('C')) + (flags.has('n') ? '' : '\n')]);
    }
    return 0;
  }
  if (flags.has('b')) items = items.map(withoutCarets);
  if (format === undefined && (flags.last('erR') ?? 'e') === 'e' && items.some((item) => item.includes('\\'))) {
    const own = flags.has('b') ? 'zsh-dollar' : flags.has('R') ? 'zsh-echo' : 'zsh-print';
    const style = shell.rules.printFlags === 'plain' ? 'ksh-echo' : own;
    ({ texts: items, stopped, failure } = decodeArguments(shell, items, style));
  }
  return andThen(flags.has('P') ? withPrompts(shell, items) : items, (expanded) => {
    const ordered = arranged(shell, flags, expanded);
    const formatted: Formatted =
      format === undefined
        ? { passes: [layOut(shell, flags, ordered, !stopped && !flags.has('n'))], status: 0 }
        : formatArguments(shell, format, ordered, { once: flags.has('r') && shell.rules.printFlags === 'rich' });
    deliver(shell, flags, formatted.passes);
    failure ??= formatted.failure;
    if (failure) throw failure;
    return formatted.status;
  });
}

export const printBuiltins: Builtin[] = [
  { name: 'print', rule: 'hasPrint', run },
  {
    name: 'pushln',
    rule: 'hasZshBuiltins',
    run: (shell, { name, args }) => run(shell, { name, args: ['-nz', '--', ...args] }),
  },
];
