// What programs inherit. bash passes functions to its children as variables named BASH_FUNC_name%%.
import { ShellError } from '../dialect/errors';
import type { Shell } from '../state/shell';
import { parseAll } from '../syntax/parser';
import { printFunction } from '../syntax/print';
import { onlyCommandOf } from './subshell';
import { parserHost } from './text';

/** Environments with `_` added, kept so that the system can reuse its copy of each. */
const withProgram = new WeakMap<readonly string[], Map<string, readonly string[]>>();

function variablesFor(shell: Shell, program: string): readonly string[] {
  const variables = shell.variables.environment();
  if (!shell.rules.programGetsOwnPath) return variables;
  const known = withProgram.get(variables) ?? new Map<string, readonly string[]>();
  const entries = known.get(program) ?? [...variables.filter((entry) => !entry.startsWith('_=')), `_=${program}`];
  withProgram.set(variables, known.set(program, entries));
  return entries;
}

export function environmentOf(shell: Shell, program: string): readonly string[] {
  const variables = variablesFor(shell, program);
  const exported = shell.functions.size > 0 ? shell.functions.entries().filter(([, { exported }]) => exported) : [];
  if (exported.length === 0 || !shell.rules.importsFunctions) return variables;
  const definitions = exported.map(
    ([name, { definition }]) =>
      `BASH_FUNC_${name}%%=${printFunction('', definition, shell.rules)
        .trimStart()
        .replace(/^\(\) \n/, '() ')}`,
  );
  return [...variables.filter((entry) => !entry.startsWith('BASH_FUNC_')), ...definitions];
}

export function importFunctions(shell: Shell, environment: Readonly<Record<string, string>>): void {
  for (const variable in environment) {
    const name = variable.startsWith('BASH_FUNC_') && /^BASH_FUNC_([^\s/=]+)%%$/.exec(variable)?.[1];
    if (!name || !shell.rules.importsFunctions) continue;
    try {
      const { statements } = parseAll(
        { kind: 'text', name, text: `${name} ${environment[variable]}` },
        parserHost(shell),
      );
      const definition = statements.length === 1 ? onlyCommandOf(statements[0].first) : undefined;
      if (definition?.kind === 'function') shell.functions.set(name, { name, definition, exported: true });
    } catch (error) {
      // What is not a function is just a variable.
      if (!(error instanceof ShellError)) throw error;
    }
  }
}
