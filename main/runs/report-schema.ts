// What an engine sends is untrusted: it shares its sandbox with the script's programs.
import * as v from 'valibot';
import type { RuleId } from '../../interpreter/dialect/table';
import { isRuleId } from '../../interpreter/dialect/values';
import type { Endpoint } from '../../interpreter/trace/events';
import type { WordTrace } from '../../interpreter/trace/words';
import type { Report } from './protocol';
import type { PackedTrace } from './report-line';
import { kind, place, type word } from './word-schema';

const { array, boolean, number, object, optional, picklist, string } = v;
const maybeNumber = optional(number());
const maybeString = optional(string());
const id = v.custom<number>((value) => Number.isSafeInteger(value) && (value as number) >= 0);
const rule = v.custom<RuleId>((value) => typeof value === 'string' && isRuleId(value));
const rules = array(rule);

const innerEndpoint: v.GenericSchema<Endpoint> = v.lazy(() => endpoint);
const endpoint = v.variant('kind', [
  object({ kind: picklist(['stdin', 'stdout', 'stderr', 'closed']) }),
  object({ ...kind('file'), path: string(), mode: picklist(['read', 'write', 'append', 'both']) }),
  object({ kind: picklist(['pipe', 'substitution', 'process', 'document']), edge: number() }),
  object({ ...kind('several'), endpoints: array(innerEndpoint) }),
]);
const streams = v.tuple([endpoint, endpoint, endpoint]);

const change = object({
  name: string(),
  value: optional(
    v.union([
      string(),
      object({
        kind: picklist(['indexed', 'associative']),
        entries: array(v.tuple([string(), string()])),
        size: number(),
      }),
    ]),
  ),
  key: maybeString,
  attributes: string(),
  scope: number(),
  temporary: optional(boolean()),
  before: optional(boolean()),
});

const redirect = object({
  place,
  descriptor: number(),
  operator: string(),
  endpoint,
  truncated: maybeNumber,
  edge: maybeNumber,
});

const error = object({
  kind: picklist([
    'expansion',
    'unset',
    'arithmetic',
    'glob',
    'assignment',
    'redirection',
    'syntax',
    'builtin',
    'not-found',
    'not-executable',
    'message',
  ]),
  message: string(),
  effect: picklist(['fail', 'discard', 'exit']),
});

const step = object({
  id,
  kind: picklist(['command', 'for', 'case', 'condition', 'arithmetic', 'definition', 'redirection', 'syntax-error']),
  place,
  parent: number(),
  subshell: number(),
  depth: number(),
  pass: number(),
  loop: number(),
  statusBefore: number(),
  started: number(),
  words: array(id),
  rules,
  zero: maybeString,
  argv: optional(array(string())),
  runs: optional(picklist(['builtin', 'function', 'program', 'portable', 'missing'])),
  status: maybeNumber,
  signal: maybeString,
  ended: maybeNumber,
  endedBefore: maybeNumber,
  changes: optional(array(change)),
  positional: optional(object({ values: array(string()), count: number() })),
  redirects: optional(array(redirect)),
  streams: optional(streams),
  printed: maybeString,
  consumed: maybeNumber,
  errors: optional(array(error)),
  errexit: optional(picklist(['exited', 'condition', 'and-or', 'negation', 'substitution'])),
  stage: optional(object({ pipeline: number(), index: number() })),
});

const subshell = object({
  id,
  parent: number(),
  kind: picklist(['parentheses', 'substitution', 'process', 'stage', 'background', 'script']),
  place,
  firstStep: number(),
  status: maybeNumber,
  edge: maybeNumber,
});

const edge = object({
  id,
  bytes: number(),
  lines: number(),
  head: string(),
  tail: string(),
  missing: number(),
  unread: maybeNumber,
  firstByteAt: maybeNumber,
  lastByteAt: maybeNumber,
});

const stage = object({
  place,
  subshell: number(),
  step: maybeNumber,
  input: maybeNumber,
  output: maybeNumber,
  errors: maybeNumber,
  status: maybeNumber,
  signal: maybeString,
  started: number(),
  ended: maybeNumber,
});

const pipeline = object({
  id,
  place,
  parent: number(),
  subshell: number(),
  pass: number(),
  firstStep: number(),
  streams,
  stages: array(stage),
  pipefail: boolean(),
  rules,
  status: maybeNumber,
});

const source = object({
  id,
  kind: picklist(['script', 'file', 'eval', 'alias', 'trap', 'text']),
  name: string(),
  text: string(),
  origin: optional(place),
});

const trace = object({
  sources: array(source),
  steps: array(step),
  subshells: array(subshell),
  pipelines: array(pipeline),
  edges: array(edge),
  output: array(object({ stream: picklist(['stdout', 'stderr']), step: number(), text: string() })),
  parseDecisions: array(object({ rule, place })),
  stepCount: id,
});

const result = object({
  status: number(),
  signal: maybeString,
  stopped: optional(
    object({ reason: picklist(['limit', 'unsupported', 'request', 'failure']), message: string(), line: maybeNumber }),
  ),
});

const findings = object({
  files: boolean(),
  metadata: boolean(),
  home: boolean(),
  network: boolean(),
  sockets: boolean(),
  signals: boolean(),
});

export const report = v.variant('type', [
  object({ type: v.literal('ready') }),
  object({ type: v.literal('probed'), findings }),
  object({ type: v.literal('batch'), trace }),
  object({ type: v.literal('part'), trace }),
  object({ type: v.literal('finishing') }),
  object({ type: v.literal('finished'), result, trace, endedBackground: boolean(), isClean: boolean() }),
]);

/** Every key required, at every depth, so that a missing optional key counts as a difference. */
type Complete<T> = T extends object ? { [Key in keyof T]-?: Complete<Exclude<T[Key], undefined>> } : T;
type Covers<Wide, Narrow extends Wide> = Narrow;
type Checked = [v.InferOutput<typeof report>, v.InferOutput<typeof word>];
type Sent = [Report<PackedTrace>, WordTrace];

/** Fails to compile when the trace's types and these schemas drift apart. */
export type SchemasAreTrue = [Covers<Complete<Sent>, Complete<Checked>>, Covers<Complete<Checked>, Complete<Sent>>];
