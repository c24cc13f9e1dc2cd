import { presetGroups } from '../../state/variables/presets/groups';
import type { VariableServices } from '../../state/variables/services';
import { ShellSyntaxError } from '../../syntax/error';
import { parseAll } from '../../syntax/parser';
import { quote } from '../../syntax/quote';
import { evaluateArithmetic } from '../arithmetic';
import { apply } from '../arithmetic/compile';
import { expandSubscript, expandWritten, keyOf, textHost } from './keys';

export const variableServices: VariableServices = {
  presetGroups,
  calculate: (shell, text) => (text === '' ? 0 : evaluateArithmetic(shell, text)),
  add: (shell, a, b) => apply(shell, '+', a, b, { text: '', offset: 0 }),
  keyOf: (shell, name, subscript, value) => keyOf(shell, name, expandSubscript(shell, subscript), value),
  outputOf: (shell, command) => expandWritten(shell, `\${ ${quote(command, 'sh')}; }`),

  // The text is only parsed, and must be one definition and nothing else.
  defineFunction(shell, name, body) {
    try {
      const { statements } = parseAll({ kind: 'text', name, text: `f() ${body}`, origin: shell.at }, textHost(shell));
      const [{ first, rest }] = statements;
      const [definition] = first.commands;
      if (statements.length > 1 || rest.length > 0 || first.commands.length > 1 || definition.kind !== 'function')
        return false;
      shell.functions.set(name, { name, definition });
      return true;
    } catch (error) {
      if (error instanceof ShellSyntaxError) return false;
      throw error;
    }
  },
};
