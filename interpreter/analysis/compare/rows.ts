// A contrast between two runs, looked up in all of them.
import type { Dialect } from '../../dialect/dialects';
import type { Step } from '../../trace/events';
import type { Origin, WordTrace } from '../../trace/words';
import { firstLine, startOf } from '../phrases';
import { factAt, type Contrast } from './contrast';
import type { Fact } from './facts';
import type { Course, Moment } from './moments';
import type { Noise } from './noise';
import type { ByDialect, Cell, Field, Row } from './report';

const MOST_FIELDS_SHOWN = 40;
const MOST_OUTPUT_SHOWN = 2000;

const READINGS: Record<Step['kind'], string> = {
  command: 'a command',
  for: 'a loop',
  case: 'a `case`',
  condition: 'a test',
  arithmetic: 'arithmetic',
  definition: 'a function',
  redirection: 'a redirection',
  'syntax-error': 'a syntax error',
};

/** Puts together the items that agree, keeping their order. */
export function groupAgreeing<T>(items: readonly T[], agree: (left: T, right: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const item of items) {
    const group = groups.find(([first]) => agree(first, item));
    if (group) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

const plainFields = (values: readonly string[]): Field[] =>
  values.slice(0, MOST_FIELDS_SHOWN).map((text) => ({ text, origin: 'literal' }));

export function fieldsOfWord({ fields, steps }: WordTrace): Field[] {
  const pieces = steps.at(-1)?.fields ?? [];
  const originOf = (position: number): Origin =>
    pieces[position]?.findLast(({ origin }) => origin !== 'literal')?.origin ?? 'literal';
  return fields.slice(0, MOST_FIELDS_SHOWN).map((text, position) => ({ text, origin: originOf(position) }));
}

function reading({ index }: Course, step: Step): Cell {
  const error = step.errors?.[0]?.message;
  if (step.kind === 'syntax-error') return { note: 'rejects it', error, step: step.id };
  const fields = plainFields(step.argv ?? []);
  const inBackground = index.subshell(step.subshell)?.kind === 'background' ? ' in the background' : '';
  const kind = step.kind === 'command' && !step.argv?.length ? 'an assignment' : READINGS[step.kind];
  return {
    note: `reads it as ${kind}${inBackground}`,
    fields: fields.length > 0 ? fields : undefined,
    error,
    step: step.id,
  };
}

function factCell(course: Course, { step }: Moment, fact: Fact): Cell {
  const base = { step: step?.id };
  const error = step?.errors?.[0]?.message;
  const [value] = fact.values;
  switch (fact.aspect) {
    case 'parse':
      return step ? reading(course, step) : base;
    case 'command':
      return value === 'missing' ? { ...base, note: 'has no such command', error } : { ...base, note: 'runs it' };
    case 'errors':
      if (!value) return { ...base, note: 'reports no error' };
      return { ...base, note: 'reports an error', error: error ?? firstLine(course.run.stderr.trimEnd()) };
    case 'output':
      return { ...base, output: value };
    case 'status':
      return { ...base, note: `ends with status ${value}` };
    case 'files':
      return { note: value ? fact.values.map((change) => change.split('\0')[0]).join(', ') : 'changes no file' };
    default: {
      if (fact.word?.unfinished) return { ...base, note: 'cannot expand it', error };
      const count = fact.word?.count ?? fact.values.length;
      return {
        ...base,
        fields: fact.word ? fieldsOfWord(fact.word) : plainFields(fact.values),
        count: count > MOST_FIELDS_SHOWN ? count : undefined,
      };
    }
  }
}

interface Entry {
  course: Course;
  cell: Cell;
  values: string[];
}

/** What a run did next, at a point where some runs part. */
function partingEntry(course: Course, { anchor, aspect, moment }: Contrast): Entry | undefined {
  const shared = anchor === undefined ? -1 : course.byKey.get(anchor)?.position;
  if (shared === undefined) return undefined;
  const next = course.moments.find(({ kind, position }) => position > shared && kind === 'start');
  if (moment.step?.kind === 'syntax-error') {
    const rejection = course.byKey.get(moment.key)?.step;
    const isHere = rejection?.place.line === moment.place.line;
    return { course, cell: isHere ? reading(course, rejection) : { note: 'accepts it' }, values: [String(isHere)] };
  }
  if (aspect === 'parse' && next?.step) return { course, cell: reading(course, next.step), values: [next.key] };
  const step = course.byKey.get(moment.key)?.step;
  if (step) return { course, cell: { note: 'runs it', step: step.id }, values: ['runs'] };
  if (!next && course.isPartial) return undefined;
  return { course, cell: { note: next ? 'skips it' : 'has ended' }, values: ['skips'] };
}

function entryOf(course: Course, contrast: Contrast): Entry | undefined {
  if (contrast.name === undefined) return partingEntry(course, contrast);
  const moment = course.byKey.get(contrast.moment.key);
  const fact = factAt(course, contrast.moment.key, contrast.aspect, contrast.name);
  return moment && fact && { course, cell: factCell(course, moment, fact), values: fact.values };
}

function subjectOf({ aspect, name, course, place, moment }: Contrast): string {
  if (aspect === 'variable') return name ?? '';
  if (moment.kind === 'outcome') return '';
  if (moment.step?.kind !== 'syntax-error') return firstLine(course.index.text(place));
  const text = course.index.source(place.source)?.text ?? '';
  const start = place.start === 0 ? 0 : text.lastIndexOf('\n', place.start - 1) + 1;
  return firstLine(text.slice(start).split('\n', 1)[0].trim());
}

/** Cuts each cell's output down to where it starts to differ. */
function trimOutputs(cells: readonly Cell[]): void {
  const lines = cells.map(({ output }) => output?.split(/(?<=\n)/) ?? []);
  const shared = lines[0]?.findIndex((line, number) =>
    lines.some((other) => other[number] !== line || number === other.length - 1),
  );
  cells.forEach((cell, position) => {
    if (cell.output === undefined) return;
    cell.output = startOf(lines[position].slice(Math.max(0, shared)).join(''), MOST_OUTPUT_SHOWN);
    if (shared > 0) cell.fromLine = shared + 1;
  });
}

export function rowOf(contrast: Contrast, courses: readonly Course[], noise: Noise): Row {
  const entries = courses.flatMap((course) => entryOf(course, contrast) ?? []);
  const dialectOf = ({ course }: Entry): Dialect => course.run.variant.dialect;
  const groups = groupAgreeing(entries, (left, right) =>
    noise.agree(contrast.id, { ...left, outcome: left.course.run }, { ...right, outcome: right.course.run }),
  );
  trimOutputs(entries.map(({ cell }) => cell));
  const cells: ByDialect<Cell> = Object.fromEntries(entries.map((entry) => [dialectOf(entry), entry.cell]));
  return {
    ...contrast.course.index.inScript(contrast.place),
    id: siteOf(contrast),
    aspect: contrast.aspect,
    subject: subjectOf(contrast),
    isOutcome: contrast.moment.kind === 'outcome',
    cells,
    groups: groups.map((group) => group.map(dialectOf)),
  };
}

/** The same on every pass of a loop and in every call. */
export function siteOf({ course, place, aspect, name, moment }: Contrast): string {
  if (moment.kind === 'outcome') return `outcome ${aspect}`;
  const inner = place.source === 0 ? '' : place.start;
  return `${course.index.inScript(place).start} ${inner} ${aspect} ${aspect === 'variable' ? name : ''}`;
}
