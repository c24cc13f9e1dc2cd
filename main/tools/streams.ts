// The tools that must pass data on as it comes, which the library's cannot: `yes | head` has to end.
import { encode } from '../../interpreter/base/bytes';
import { countNewlines } from '../../interpreter/trace/edge';
import type { SharedHandle } from '../system/portable/shared-handle';
import { CHUNK, ToolError, type Tool, type ToolContext } from './context';
import { runLibraryTool } from './library';
import { countIn, parseOptions } from './options';

const NEWLINE = 10;

const cat: Tool = (context) => {
  if (context.args.some((argument) => /^-./.test(argument) && argument !== '--')) return runLibraryTool(context);
  return context.eachInput(parseOptions(context.args, {}).operands, async (input) => {
    for await (const bytes of context.chunks(input)) await context.write(bytes);
  });
};

const yes: Tool = async (context) => {
  const line = `${context.args.join(' ') || 'y'}\n`;
  const block = encode(line.repeat(Math.ceil(8192 / line.length)));
  for (;;) await context.write(block);
};

const tee: Tool = async (context) => {
  const { operands, values } = parseOptions(context.args, { append: 'a', 'ignore-interrupts': 'i' });
  const copies: SharedHandle[] = [];
  try {
    for (const path of operands)
      copies.push(context.open(path, { write: true, create: true, append: !!values.a, truncate: !values.a }));
    for await (const bytes of context.chunks(context.handle(0))) {
      for (const output of [context.handle(1), ...copies]) await context.write(bytes, output);
    }
    return 0;
  } finally {
    for (const copy of copies) copy.close();
  }
};

async function copyStart(context: ToolContext, input: SharedHandle, count: number, inLines: boolean): Promise<void> {
  // Like GNU's, it leaves the rest of a file for the next reader but takes a whole block from a pipe.
  const delimiter = inLines && input.status().type === 'file' ? NEWLINE : undefined;
  while (count > 0) {
    const bytes = await context.read(input, inLines ? CHUNK : count, delimiter);
    if (bytes.length === 0) return;
    let end = inLines ? 0 : bytes.length;
    if (!inLines) count -= end;
    for (let found; inLines && count > 0 && (found = bytes.indexOf(NEWLINE, end)) >= 0; count--) end = found + 1;
    await context.write(count > 0 ? bytes : bytes.subarray(0, end));
  }
}

const head: Tool = (context) => {
  const args = context.args.map((argument, index) => (index === 0 ? argument.replace(/^-(?=\d)/, '-n') : argument));
  const { operands, values } = parseOptions(args, { lines: 'n:', bytes: 'c:', quiet: 'q', verbose: 'v' });
  const amount = values.c ?? values.n ?? '10';
  const count = countIn(amount, values.c ? 'bytes' : 'lines');
  let separator = '';
  return context.eachInput(operands, async (input, path) => {
    if (values.v || (operands.length > 1 && !values.q))
      await context.write(`${separator}==> ${path === '-' ? 'standard input' : path} <==\n`);
    separator = '\n';
    if (!String(amount).startsWith('-')) return copyStart(context, input, count, !values.c);
    const units = (await context.readAll(input)).toString('latin1').split(values.c ? '' : /(?<=\n)/);
    await context.write(Buffer.from(units.slice(0, Math.max(0, units.length - count)).join(''), 'latin1'));
  });
};

const seq: Tool = async (context) => {
  const numbers = context.args.map(Number);
  const isPlain =
    numbers.length > 0 && numbers.length <= 3 && context.args.every((argument) => /^-?\d{1,15}$/.test(argument));
  if (!isPlain) return runLibraryTool(context);
  const last = numbers[numbers.length - 1];
  const [first = 1, step = 1] = numbers.slice(0, -1);
  if (step === 0) throw new ToolError("invalid Zero increment value: '0'");
  let block = '';
  for (let value = first; step > 0 ? value <= last : value >= last; value += step) {
    if ((block += `${value}\n`).length < 4096) continue;
    await context.write(block);
    block = '';
  }
  await context.write(block);
  return 0;
};

type Counts = Record<'l' | 'w' | 'm' | 'c', number>;

async function countInput(context: ToolContext, input: SharedHandle, needsText: boolean): Promise<Counts> {
  const counts = { l: 0, w: 0, m: 0, c: 0 };
  let isInWord = false;
  for await (const bytes of context.chunks(input)) {
    counts.c += bytes.length;
    counts.l += countNewlines(bytes);
    for (const byte of needsText ? bytes : []) {
      const isBlank = byte === 32 || (byte >= 9 && byte <= 13);
      if (!isBlank && !isInWord) counts.w++;
      isInWord = !isBlank;
      if ((byte & 0xc0) !== 0x80) counts.m++;
    }
  }
  return counts;
}

const wc: Tool = async (context) => {
  const { operands, values, given } = parseOptions(context.args, { lines: 'l', words: 'w', chars: 'm', bytes: 'c' });
  const columns = (['l', 'w', 'm', 'c'] as const).filter((letter) =>
    given.length > 0 ? values[letter] : letter !== 'm',
  );
  const rows: [Counts, string][] = [];
  let hasPipe = false;
  const status = await context.eachInput(operands, async (input, path) => {
    hasPipe ||= input.status().type !== 'file';
    rows.push([
      await countInput(context, input, columns.includes('w') || columns.includes('m')),
      operands.length > 0 ? ` ${path}` : '',
    ]);
  });
  const sum = (letter: keyof Counts): number => rows.reduce((total, [counts]) => total + counts[letter], 0);
  // GNU's makes the columns as wide as the files' total size, or 7 if one has no size.
  const width = columns.length === 1 && operands.length < 2 ? 1 : Math.max(String(sum('c')).length, hasPipe ? 7 : 1);
  if (operands.length > 1) rows.push([{ l: sum('l'), w: sum('w'), m: sum('m'), c: sum('c') }, ' total']);
  for (const [counts, name] of rows)
    await context.write(`${columns.map((letter) => String(counts[letter]).padStart(width)).join(' ')}${name}\n`);
  return status;
};

export const streamTools = { cat, yes, tee, head, seq, wc };
