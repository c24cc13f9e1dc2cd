import * as v from 'valibot';
import type { WordTrace } from '../../interpreter/trace/words';

const { array, boolean, number, object, optional, picklist, string } = v;
const yes = optional(v.literal(true));
const strings = array(string());
const ORIGINS = ['brace', 'tilde', 'parameter', 'command', 'arithmetic', 'process', 'glob'] as const;

export const kind = <const Name extends string>(name: Name): { kind: v.LiteralSchema<Name, undefined> } => ({
  kind: v.literal(name),
});

export const place = object({ source: number(), start: number(), end: number(), line: number() });

const piece = object({
  text: string(),
  place,
  origin: picklist(['literal', ...ORIGINS]),
  quoted: boolean(),
  label: optional(string()),
  pending: yes,
  length: optional(number()),
});

const sample = object({ values: strings, count: number(), isList: boolean() });
const matches = array(object({ index: number(), start: number(), end: number() }));

const operator = v.variant('kind', [
  object({
    ...kind('default'),
    test: picklist(['-', '=', '?', '+']),
    colon: boolean(),
    state: picklist(['unset', 'empty', 'set']),
    used: boolean(),
  }),
  object({ ...kind('remove'), side: picklist(['prefix', 'suffix']), longest: boolean(), pattern: string(), matches }),
  object({
    ...kind('replace'),
    mode: picklist(['first', 'all', 'prefix', 'suffix', 'whole']),
    pattern: string(),
    replacement: string(),
    matches,
  }),
  object({ ...kind('slice'), offset: number(), length: optional(number()) }),
  object({ ...kind('case'), change: picklist(['^', ',', '~']), all: boolean() }),
  object({ ...kind('transform'), letter: string() }),
  object({ ...kind('filter'), pattern: string() }),
  object({ ...kind('combine'), how: picklist(['|', '*', '^', '^^']), name: string() }),
  object(kind('modifiers')),
]);

const stage = object({
  kind: picklist(['flag', 'modifier', 'subscript', 'operator', 'join', 'split', 'length']),
  text: string(),
  place,
  result: sample,
});

const parameter = object({
  name: string(),
  isSet: boolean(),
  before: optional(sample),
  prefix: optional(picklist(['length', 'indirect', 'names', 'keys', 'is-set', 'type'])),
  target: optional(string()),
  operator: optional(operator),
  stages: optional(array(stage)),
  list: optional(object({ count: number(), joinedBy: optional(string()) })),
  firstOf: optional(number()),
  digitsAfter: optional(string()),
});

const cut = object({ piece, separators: array(object({ start: number(), end: number() })), count: number() });
const split = object({ ifs: optional(string()), cuts: array(cut), vanished: array(piece) });

const glob = object({
  pattern: string(),
  piece,
  outcome: picklist(['matched', 'kept', 'removed', 'error']),
  matches: strings,
  count: number(),
});

const held = object({
  step: picklist(['split', 'glob', 'tilde', 'brace', 'parameter', 'vanish']),
  by: picklist(['quotes', 'dialect', 'option']),
  piece,
});

const innerWord: v.GenericSchema<WordTrace> = v.lazy(() => word as v.GenericSchema<WordTrace>);

const step = object({
  kind: picklist([...ORIGINS, 'split', 'unquote']),
  place,
  fields: array(array(piece)),
  count: optional(number()),
  inner: optional(array(innerWord)),
  subshell: optional(number()),
  parameter: optional(parameter),
  split: optional(split),
});

export const word = object({
  place,
  role: picklist([
    'argument',
    'assignment',
    'redirection',
    'document',
    'list',
    'subject',
    'pattern',
    'condition',
    'arithmetic',
    'operand',
  ]),
  steps: array(step),
  fields: strings,
  count: optional(number()),
  clipped: yes,
  globs: optional(array(glob)),
  held: optional(array(held)),
  unfinished: optional(boolean()),
});
