// Inside ksh's `namespace app { ... }`, a global `x` is made as `.app.x`, and a function `f` as `.app.f`.
import type { Shell, ShellFunction } from '../shell';
import type { Target } from './references';
import { Attribute } from './variable';

/** Where a change goes that would otherwise reach a global variable. The shell's own variables stay global. */
export function withinNamespace({ variables }: Shell, target: Target): Target {
  const { name, variable, depth = variable?.scope ?? 0 } = target;
  if (
    !variables.namespace ||
    depth > 0 ||
    variables.scope.keywordDepth > 0 ||
    name.startsWith('.') ||
    /[.[]/.test(name) ||
    variable?.has(Attribute.watched)
  )
    return target;
  return variable?.name.startsWith('.')
    ? target
    : { ...target, name: `${variables.namespace}.${name}`, variable: undefined };
}

/** Starts to watch for definitions. The result takes the new functions out of the shell again, and returns them. */
export function collectFunctions({ functions }: Shell): () => ShellFunction[] {
  const before = new Map(functions.entries());
  return () =>
    functions.entries().flatMap(([name, defined]) => {
      const old = before.get(name);
      if (old === defined || name.startsWith('.')) return [];
      if (old) functions.set(name, old);
      else functions.delete(name);
      return { ...defined, name };
    });
}

/** `name` is without its dot. The result leaves the namespace. */
export function enterNamespace(shell: Shell, name: string): () => void {
  const { variables, functions } = shell;
  const outer = variables.namespace;
  const namespace = `.${name}`;
  if (!variables.binding(namespace)) variables.create(namespace, 0).attributes |= Attribute.compound;
  const takeFunctions = collectFunctions(shell);
  for (const [full, defined] of functions.entries()) {
    if (full.startsWith(`${namespace}.`)) functions.set(full.slice(namespace.length + 1), defined);
  }
  variables.namespace = namespace;
  return () => {
    variables.namespace = outer;
    for (const defined of takeFunctions()) {
      const full = `${namespace}.${defined.name}`;
      functions.set(full, { ...defined, name: full });
    }
  };
}
