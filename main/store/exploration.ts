// The .nacre file: a script with its inputs. docs/exploration-format.md describes it.
import * as v from 'valibot';
import { DIALECTS } from '../../interpreter/dialect/dialects';

const FORMAT = 1;

const relativePath = v.pipe(
  v.string(),
  v.nonEmpty('it is empty'),
  v.check((path) => !/^\/|^[A-Za-z]:|(^|[/\\])\.\.([/\\]|$)|\0/.test(path), 'it must stay inside the folder'),
);

const shared = v.object({
  name: v.optional(relativePath, 'script.sh'),
  dialect: v.optional(v.picklist(DIALECTS), 'bash'),
  script: v.string(),
  /** As typed at a prompt, before expansion. */
  arguments: v.optional(v.string(), ''),
  stdin: v.optional(v.string(), ''),
  files: v.optional(
    v.array(v.object({ path: relativePath, content: v.string(), executable: v.optional(v.boolean()) })),
    () => [],
  ),
  environment: v.optional(v.record(v.string(), v.string()), () => ({})),
});

/** A file from someone else can never name a folder of this machine, so only a draft has `folder`. */
export const explorationSchema = v.object({ ...shared.entries, folder: v.optional(v.string()) });

export type Exploration = v.InferOutput<typeof explorationSchema>;

function describeIssue([issue]: [v.BaseIssue<unknown>, ...v.BaseIssue<unknown>[]]): string {
  const reason = issue.kind === 'schema' ? `it should be ${issue.expected}` : issue.message;
  return `"${v.getDotPath(issue)}" is ${issue.input === undefined ? 'missing' : `wrong: ${reason}`}`;
}

export function parseExploration(text: string, fileName: string): Exploration {
  const header = v.safeParse(v.pipe(v.string(), v.parseJson(), v.looseObject({ nacre: v.number() })), text);
  if (!header.success) throw new Error(`${fileName} is not a Nacre exploration, or it is damaged.`);
  if (header.output.nacre > FORMAT) {
    throw new Error(`${fileName} was saved by a newer Nacre (format ${header.output.nacre}). Update Nacre to open it.`);
  }
  const parsed = v.safeParse(shared, header.output);
  if (!parsed.success) throw new Error(`${fileName} cannot be opened: ${describeIssue(parsed.issues)}.`);
  return parsed.output;
}

export function formatExploration(exploration: Exploration): string {
  return `${JSON.stringify({ nacre: FORMAT, ...v.parse(shared, exploration) }, null, 2)}\n`;
}
