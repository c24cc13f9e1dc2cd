import * as v from 'valibot';
import { DIALECTS } from '../../interpreter/dialect/dialects';
import type { RuleOverrides } from '../../interpreter/dialect/table';
import { isRuleId } from '../../interpreter/dialect/values';
import { LIMIT_NAMES } from '../runs/limits';

export const nothing = v.optional(v.object({}));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const runId = count;
export const dialect = v.picklist(DIALECTS);
export const path = v.pipe(v.string(), v.nonEmpty(), v.excludes('\0'));

const cells = v.pipe(count, v.minValue(1), v.maxValue(10_000));
export const terminalSize = v.object({ columns: cells, rows: cells });

export const runInputs = v.object({
  script: v.string(),
  name: path,
  asCommand: v.optional(v.boolean()),
  args: v.array(v.string()),
  stdin: v.string(),
  files: v.array(v.object({ path, content: v.string(), executable: v.optional(v.boolean()) })),
  folder: v.optional(path),
  environment: v.record(v.string(), v.string()),
  seed: v.optional(v.number()),
});

export const overrides = v.pipe(
  v.record(
    v.pipe(
      v.string(),
      v.check((id) => isRuleId(id), 'There is no such rule'),
    ),
    v.union([v.boolean(), v.number(), v.string()]),
  ),
  v.transform((values) => values as RuleOverrides),
);

const shellOptions = v.record(v.string(), v.boolean());

export const runOptions = v.object({
  dialect,
  overrides: v.optional(overrides),
  options: v.optional(shellOptions),
  terminal: v.optional(terminalSize),
  real: v.optional(v.boolean()),
  inPlace: v.optional(path),
  unconfined: v.optional(v.boolean()),
  tools: v.optional(v.picklist(['machine', 'portable'])),
  limits: v.optional(v.record(v.picklist(LIMIT_NAMES), v.pipe(v.number(), v.minValue(0)))),
});
