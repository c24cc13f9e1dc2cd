import { encode } from '../../base/bytes';
import { SystemError } from '../../base/system';
import { isTask, settle, type MaybeTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_DESCRIPTOR, BAD_READ_COUNT, BAD_TIMEOUT, READ_ERROR } from '../../dialect/wording/builtins/input';
import { evaluateArithmetic } from '../../expand/arithmetic';
import { attend } from '../../run/traps';
import type { OpenFile } from '../../state/descriptors';
import { print } from '../../state/io';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import { toNumber } from '../../state/variables/numbers';
import type { Builtin, BuiltinCall } from '../../state/world';
import { descriptorNumber } from '../descriptor';
import { parseFlags, type Flags, type FlagSyntax } from '../flags';
import { complain, misuse, warnBare } from '../mistakes';
import { checkTarget, isPlainName } from '../names';
import { BUFFER_STACK } from '../output/print';
import { assignFields, assignLine } from './assign';
import { NEWLINE, readRecord, type InputRecord, type RecordForm } from './record';

const ALARM = 14;
const LINE: RecordForm = { delimiter: NEWLINE, isRaw: false };
const RAW_LINE: RecordForm = { delimiter: NEWLINE, isRaw: true };

const SYNTAX: FlagSyntax = {
  letters: { sh: 'r', bash: 'rei:', ksh: 'raCSvp', zsh: 'rpnqzclEek#t#' },
  ruled: {
    'p:': 'readPromptFlag',
    'a:': 'readArrayLowerFlag',
    A: 'readArrayUpperFlag',
    'n:': 'readCountFlags',
    'N:': 'readCountFlags',
    't:': 'readTimeoutTakesValue',
    'd:': 'readExtraFlags',
    'u:': 'readExtraFlags',
    s: 'readExtraFlags',
  },
};

function countOf(shell: Shell, flags: Flags): number | undefined {
  if (flags.last('kq')) return Number((!flags.has('q') && flags.value('k')) || 1);
  const text = flags.value(flags.last('nN') ?? 'n');
  if (text === undefined) return undefined;
  if (/^\s*\+?\d+$/.test(text)) return Number(text);
  if (!shell.rules.readCountTakesTextWhole) throw misuse(BAD_READ_COUNT, text);
  if (!/^-\d+$/.test(text)) throw new ShellError('builtin', BAD_READ_COUNT, [text], { status: 2 });
  return Number(text);
}

function defaultTimeout(shell: Shell): number | undefined {
  const text = shell.variables.text('TMOUT');
  return text !== undefined && Number(text) > 0 && shell.rules.readObeysTmout ? Number(text) : undefined;
}

function timeoutOf(shell: Shell, flags: Flags): number | undefined {
  if (!flags.has('t')) return defaultTimeout(shell);
  const text = flags.value('t') ?? '0';
  if (/^(\+?\d*|-0*(?=\.))\.?\d*$/.test(text)) return Math.abs(Number(text)) || 0;
  if (shell.rules.readTimeout === 'alarm') throw misuse(BAD_TIMEOUT, text);
  return toNumber(evaluateArithmetic(shell, text));
}

function isCoprocess(flags: Flags): boolean {
  return (flags.has('p') && flags.value('p') === undefined) || flags.value('u') === 'p';
}

function inputOf(shell: Shell, flags: Flags): OpenFile | undefined {
  const unit = isCoprocess(flags) ? 'p' : flags.value('u');
  if (unit !== undefined) return shell.descriptors.get(descriptorNumber(shell, unit, 'read'));
  if (!flags.last('kq')) return shell.descriptors.get(0);
  return [0, 2, 1].map((descriptor) => shell.descriptors.get(descriptor)).find((file) => file?.handle.isTerminal());
}

function delimiterOf(shell: Shell, text: string): Pick<RecordForm, 'delimiter' | 'lead'> {
  const bytes = encode(String.fromCodePoint(text.codePointAt(0) ?? 0));
  const stop = bytes.length > 1 && shell.variables.isMultibyte ? shell.rules.readWideDelimiter : 'first-byte';
  if (stop === 'character') return { delimiter: bytes.at(-1), lead: bytes.subarray(0, -1) };
  return { delimiter: stop === 'never' ? undefined : bytes[0] };
}

/** Without an error, the descriptor is not open. */
function readFailed(shell: Shell, error?: SystemError): number {
  const reporting = shell.rules.readReportsErrors;
  if (reporting === 'never' || (reporting === 'descriptor' && error && error.code !== 'EBADF')) return 1;
  return complain(shell, READ_ERROR, error?.message ?? 'Bad file descriptor');
}

/** Waits for the record. After a trap, some shells go on waiting. */
function* finish(
  shell: Shell,
  file: OpenFile,
  form: RecordForm,
  start: () => MaybeTask<InputRecord>,
  use: (record: InputRecord) => number,
): Task<Outcome> {
  let record: InputRecord;
  try {
    record = yield* settle(start());
    while (record.end === 'signal' && !shell.process.isDying && shell.rules.readResumesAfterTrap) {
      const jump = yield* attend(shell);
      if (jump) return jump;
      const rest = yield* settle(readRecord(shell, file, form));
      record = { text: record.text + rest.text, end: rest.end };
    }
  } catch (error) {
    if (error instanceof SystemError) return readFailed(shell, error);
    throw error;
  }
  return use(record);
}

/** `read [-r] name...` is the body of many a loop, so it makes no generator while input is waiting. */
function readLine(shell: Shell, file: OpenFile, names: readonly string[], form: RecordForm): MaybeTask<Outcome> {
  let pending: MaybeTask<InputRecord>;
  try {
    pending = readRecord(shell, file, form);
  } catch (error) {
    if (error instanceof SystemError) return readFailed(shell, error);
    throw error;
  }
  if (!isTask(pending)) return assignLine(shell, pending, form, names);
  return finish(
    shell,
    file,
    form,
    () => pending,
    (record) => assignLine(shell, record, form, names),
  );
}

function namesOf(shell: Shell, flags: Flags): { names: string[]; prompt: string | undefined } {
  const names = flags.value('a') === undefined ? [...flags.operands] : [flags.value('a')!];
  let prompt = flags.value('p');
  if (names[0]?.includes('?') && shell.rules.readPromptInName) {
    [names[0], prompt] = names[0].split(/\?(.*)/s);
    if (names[0] === '' && shell.rules.ownFlags === 'zsh') names.shift();
  }
  if (names.length === 0 && shell.rules.readWithoutName === 'refused') throw misuse('arg count');
  if (names.length > 0) checkTarget(shell, names[0]);
  return { names, prompt };
}

function fromBufferStack(shell: Shell, flags: Flags, names: readonly string[]): number {
  const [text, ...rest] = shell.recall(BUFFER_STACK);
  shell.remember(BUFFER_STACK, rest);
  const record: InputRecord = { text: text ?? '', end: text ? 'complete' : 'end' };
  return assignFields(shell, record, flags.has('r') ? RAW_LINE : LINE, names, flags);
}

/** ksh's `read -C` takes lines until the brackets of a compound value close. */
function* readCompound(shell: Shell, file: OpenFile, name: string): Task<Outcome> {
  for (let text = ''; ;) {
    const record = yield* settle(readRecord(shell, file, RAW_LINE));
    text += `${record.text}\n`;
    const brackets = text.replace(/\$'(?:\\.|[^'])*'|'[^']*'|"(?:\\.|[^"])*"|\\.|[^()]/gs, '');
    const isClosed = brackets !== '' && brackets.split('(').length === brackets.split(')').length;
    const isPlain = /^\s*[^\s(]/.test(text);
    if (isClosed || isPlain)
      return yield* shell.world.evaluator.runText(shell, `${name}=${text.trimStart()}`, shell.at);
    if (record.end !== 'complete') return 1;
  }
}

/** A record for `read -S` goes on while a quote is open. */
function* readCsvRecord(shell: Shell, file: OpenFile, form: RecordForm): Task<InputRecord> {
  let { text, end } = yield* settle(readRecord(shell, file, form));
  while (end === 'complete' && text.split('"').length % 2 === 0) {
    const rest = yield* settle(readRecord(shell, file, form));
    text += String.fromCharCode(form.delimiter ?? NEWLINE) + rest.text;
    end = rest.end;
  }
  return { text, end };
}

/** When the input ends early, ksh's `-n` is content with what there is, and its `-N` keeps nothing. */
function counted(record: InputRecord, flags: Flags): InputRecord {
  if (record.end === 'complete' || record.text === '') return record;
  return flags.has('N') ? { ...record, text: '' } : { ...record, end: 'complete' };
}

function* readWithFlags(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const flags = parseFlags(shell, call, SYNTAX);
  if (flags.last('cl')) throw misuse('no loaded module provides read for completion context');
  const count = countOf(shell, flags);
  const timeout = timeoutOf(shell, flags);
  const file = inputOf(shell, flags);
  const { names, prompt } = namesOf(shell, flags);
  const unit = flags.value('u');
  if (!file && flags.last('kq') && unit === undefined) warnBare(shell, "not interactive and can't open terminal");
  else if (flags.has('z')) return fromBufferStack(shell, flags, names);
  if (!file && unit !== undefined && shell.rules.readReportsErrors !== 'never') throw misuse(BAD_DESCRIPTOR, unit);
  if (!file) return readFailed(shell);
  if (flags.has('C')) return yield* readCompound(shell, file, names[0] ?? 'REPLY');
  const { handle } = file;
  if (timeout === 0 && shell.rules.readTimeout === 'alarm') return handle.isReadable() ? 0 : 1;

  const isTerminal = handle.isTerminal();
  const isWhole = count !== undefined && (flags.last('kq') !== undefined || shell.rules.readCountTakesTextWhole);
  const form: RecordForm = {
    ...(flags.last('Nkq')
      ? { delimiter: undefined }
      : delimiterOf(shell, (isWhole ? undefined : flags.value('d')) ?? '\n')),
    isRaw: isWhole || flags.has('r'),
    count: count !== undefined && count < 0 ? undefined : count,
    takesWhatIsThere: isWhole && flags.has('n') && !flags.has('N') && !flags.last('kq'),
    deadline: timeout === undefined ? undefined : shell.system.now() + timeout * 1000,
  };
  // In ksh, `-s` saves the line in the history instead.
  const hidesTyping = isTerminal && flags.has('s') && shell.rules.ownFlags !== 'ksh';
  const byKeys = isTerminal && (count !== undefined || form.delimiter !== NEWLINE);
  const restore = handle.setTerminalMode({ echo: hidesTyping ? false : undefined, lines: byKeys ? false : undefined });
  try {
    if (isTerminal && prompt) print(shell, prompt, 2);
    const start = (): MaybeTask<InputRecord> => (flags.has('S') ? readCsvRecord : readRecord)(shell, file, form);
    return yield* finish(shell, file, form, start, (record) => {
      if (record.end === 'end' && isCoprocess(flags)) shell.process.coprocess = undefined;
      if (count === 0 && flags.has('k')) record = { text: '', end: 'end' };
      if (count !== undefined && count < 0) record = { ...record, text: '' };
      if (isWhole && flags.last('nN'))
        return assignFields(shell, counted(record, flags), form, names.slice(0, 1), flags, true);
      if (record.end !== 'timeout') return assignFields(shell, record, form, names, flags, isWhole || flags.has('N'));
      if (shell.rules.readTimeout !== 'alarm') return flags.has('q') ? 2 : 1;
      assignFields(shell, record, form, names, flags);
      return 128 + ALARM;
    });
  } finally {
    restore();
  }
}

export const read: Builtin = {
  name: 'read',
  run(shell, call) {
    const isRaw = call.args[0] === '-r';
    const names = isRaw ? call.args.slice(1) : call.args;
    const file = shell.descriptors.get(0);
    if (!file || names.length === 0 || !names.every(isPlainName) || defaultTimeout(shell))
      return readWithFlags(shell, call);
    return readLine(shell, file, names, isRaw ? RAW_LINE : LINE);
  },
};

/** zsh: takes the newest entry of the buffer stack. */
export const getln: Builtin = {
  name: 'getln',
  rule: 'hasZshBuiltins',
  run: (shell, { name, args }) => readWithFlags(shell, { name, args: ['-zr', ...args] }),
};
