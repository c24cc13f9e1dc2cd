import type { Span } from '../../../base/span';
import type { RuleValue } from '../../../dialect/rule';
import type { RuleId } from '../../../dialect/table';
import type { Frame, Shell } from '../../shell';
import { AssociativeArray } from '../associative-array';
import { IndexedArray } from '../indexed-array';
import { Attribute, type Details, type Special, type Value } from '../variable';

export const HIDDEN = Attribute.hide | Attribute.hideValue;

/** A variable that the shell itself provides. */
export interface Preset extends Special {
  /** Its first value, unless `get` computes it on every read. */
  initial?: string | ((shell: Shell) => Value | undefined);
  /** What it is worth in arithmetic, if its text does not say. */
  number?: number;
  attributes?: number;
  details?: Details;
}

/** Presets that a shell has while the rule has this value; every shell has those without a rule. */
export interface PresetGroup {
  rule?: RuleId;
  value?: RuleValue;
  presets: Readonly<Record<string, Preset>>;
}

export function list(values: Iterable<string | number>): IndexedArray {
  return new IndexedArray(Array.from(values, String));
}

export function table(entries: Iterable<readonly [string, string]>): AssociativeArray {
  return new AssociativeArray(entries);
}

export function valuesOf(value: Value): readonly string[] {
  return typeof value === 'string' ? [value] : value.kind === 'indexed' ? value.values() : [];
}

/** Innermost first. */
export function framesOf(shell: Shell): Frame[] {
  const frames = [];
  for (let { frame } = shell; frame; frame = frame.caller) frames.push(frame);
  return frames;
}

export function pipeStatuses(shell: Shell): IndexedArray {
  return list(shell.pipeStatus ?? [shell.status]);
}

/** The running command, or in a trap the one that the trap interrupted. */
export function interruptedAt(shell: Shell): Span {
  return shell.process.runningTraps[0]?.at ?? shell.at;
}

/** The text that `-c` gave. */
export function commandString(shell: Shell): string | undefined {
  let { source } = framesOf(shell).at(-1)?.calledAt ?? shell.at;
  while (source.origin) source = source.origin.source;
  return shell.input === 'command' ? source.text : undefined;
}
