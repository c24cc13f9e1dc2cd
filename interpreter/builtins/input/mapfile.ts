import { byteCharacter, encode } from '../../base/bytes';
import { SystemError } from '../../base/system';
import { isTask, type Task } from '../../base/task';
import { ShellError } from '../../dialect/errors';
import { BAD_NAME } from '../../dialect/wording/builtins/input';
import type { Outcome } from '../../state/outcome';
import type { Shell } from '../../state/shell';
import type { Builtin, BuiltinCall } from '../../state/world';
import { quote } from '../../syntax/quote';
import { chooseDescriptor } from '../descriptor';
import { parseFlags, type Flags } from '../flags';
import { misuse } from '../mistakes';
import { isPlainName } from '../names';
import { readRecord } from './record';

const DEFAULT_QUANTUM = 5000;

function countOf(flags: Flags, letter: string, subject: string, least = 0): number | undefined {
  const text = flags.value(letter);
  if (text !== undefined && !(/^\+?\d+$/.test(text) && Number(text) >= least))
    throw misuse('{0}: invalid {1}', text, subject);
  return text === undefined ? undefined : Number(text);
}

function* run(shell: Shell, call: BuiltinCall): Task<Outcome> {
  const flags = parseFlags(shell, call, { letters: 'td:n:O:s:u:C:c:' });
  const [name = 'MAPFILE'] = flags.operands;
  const most = countOf(flags, 'n', 'line count') || Infinity;
  const skipped = countOf(flags, 's', 'line count') ?? 0;
  const origin = countOf(flags, 'O', 'array origin');
  const quantum = countOf(flags, 'c', 'callback quantum', 1) ?? DEFAULT_QUANTUM;
  const callback = flags.value('C');
  const delimiter = encode(flags.value('d') ?? '\n')[0] ?? 0;
  const unit = flags.value('u');
  const file = unit === undefined ? shell.descriptors.get(0) : chooseDescriptor(shell, unit, 'read').file;
  if (name === '') throw new ShellError('builtin', 'empty array variable name', [], { status: 2 });
  if (!isPlainName(name)) throw misuse(BAD_NAME, name);
  const value = shell.variables.lookup(name)?.value;
  if (typeof value === 'object' && value.kind !== 'indexed') throw misuse('{0}: not an indexed array', name);

  // Without a callback or an origin nothing sees the array grow, so it is stored once.
  const lines: string[] | undefined = callback === undefined && origin === undefined ? [] : undefined;
  if (!lines && (origin === undefined || value === undefined)) shell.variables.setArray(name, []);
  const ending = flags.has('t') ? '' : byteCharacter(delimiter);
  const form = { delimiter, isRaw: true };
  try {
    for (let count = -skipped; file && count < most; count++) {
      const pending = readRecord(shell, file, form);
      const { text, end } = isTask(pending) ? yield* pending : pending;
      if (end !== 'complete' && text === '') break;
      if (count < 0) continue;
      const line = (end === 'complete' ? text + ending : text).split('\0', 1)[0];
      const index = (origin ?? 0) + count;
      if (callback !== undefined && (count + 1) % quantum === 0) {
        const outcome = yield* shell.world.evaluator.runText(
          shell,
          `${callback} ${index} ${quote(line, 'single')}`,
          shell.at,
        );
        if (typeof outcome !== 'number') return outcome;
      }
      if (lines) lines.push(line);
      else shell.variables.setElement(name, index, line);
    }
  } catch (error) {
    // bash takes a failed read as the end of the input.
    if (!(error instanceof SystemError)) throw error;
  }
  if (lines) shell.variables.setArray(name, lines);
  return 0;
}

export const mapfileBuiltins: Builtin[] = ['mapfile', 'readarray'].map((name) => ({ name, rule: 'hasMapfile', run }));
