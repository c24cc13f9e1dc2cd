// bash passes functions to its children as variables named BASH_FUNC_name%%.
import { ShellError } from '../dialect/errors';
import type { Shell } from '../state/shell';
import { parseAll } from '../syntax/parser';
import { printFunction } from '../syntax/print';
import { onlyCommandOf } from './subshell';
import { parserHost } from './text';

export function environmentOf(shell: Shell): readonly string[] {
  const variables = shell.variables.environment();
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
