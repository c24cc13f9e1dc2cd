import type { Shell } from '../../state/shell';
import { zshType, zshValueText } from '../../state/variables/describe';
import { valueOf } from '../../state/variables/read';
import { Attribute, type Variable } from '../../state/variables/variable';
import { quote } from '../../syntax/quote';

interface Trait {
  letter: string;
  word: string;
  number?: number;
}

function traitsOf(shell: Shell, variable: Variable): Trait[] {
  const { width, precision, tie } = variable.details;
  const type = zshType(variable, valueOf(shell, variable));
  const traits: [boolean, string, string, number?][] = [
    [type === 'array', 'a', type],
    [type === 'association', 'A', type],
    [type === 'integer', 'i', type, precision],
    [variable.has(Attribute.scientific), 'E', 'float'],
    [variable.has(Attribute.fixed), 'F', 'float'],
    [variable.scope > 0, '', 'local'],
    [variable.has(Attribute.left), 'L', 'left justified', width],
    [variable.has(Attribute.right), 'R', 'right justified', width],
    [variable.has(Attribute.zeros), 'Z', 'zero filled', width],
    [variable.has(Attribute.lower), 'l', 'lowercase'],
    [variable.has(Attribute.upper), 'u', 'uppercase'],
    [variable.has(Attribute.readonly), 'r', 'readonly'],
    [variable.has(Attribute.tagged), 't', 'tagged'],
    [variable.has(Attribute.exported), 'x', 'exported'],
    [variable.has(Attribute.unique), 'U', 'unique'],
    [tie !== undefined, 'T', `tied ${tie?.partner}`],
  ];
  return traits.flatMap(([holds, letter, word, number]) => (holds ? { letter, word, number } : []));
}

/** The words that `typeset` alone puts before a name. */
export function zshDescription(shell: Shell, variable: Variable): string {
  const traits = traitsOf(shell, variable).filter(
    ({ letter }) => letter !== 'x' || variable.scope > 0 || typeof variable.value === 'object',
  );
  return traits.map(({ word, number }) => (number ? `${word} ${number} ` : `${word} `)).join('');
}

/** What `typeset -p` prints. */
export function zshDeclaration(shell: Shell, variable: Variable, hasLines: boolean): string {
  const { tie, special } = variable.details;
  if (special && variable.has(Attribute.readonly)) return '';
  const { depth } = shell.variables.scope;
  const isArray = typeof valueOf(shell, variable) === 'object';
  const isExport = variable.has(Attribute.exported) && !isArray && (variable.scope === 0 || variable.scope < depth);
  const traits = traitsOf(shell, variable).filter(
    ({ letter }) => letter !== '' && !(isExport && letter === 'x' && variable.scope === 0),
  );
  // A number ends a group of letters.
  const letters = traits.map(({ letter, number }) => (number ? `${letter}${number} ` : letter)).join('');
  const words = [isExport ? 'export' : variable.scope < depth ? 'typeset -g' : 'typeset'];
  words.push(...letters.split(' ').flatMap((group) => (group ? `-${group}` : [])));
  const array = tie && !isArray ? shell.variables.binding(tie.partner) : undefined;
  if (tie) words.push(array ? variable.name : tie.partner);
  const shown = array ?? variable;
  const hasValue = !variable.has(Attribute.hideValue | Attribute.unassigned) && valueOf(shell, shown) !== undefined;
  words.push(hasValue ? `${shown.name}=${zshValueText(shell, shown, hasLines)}` : shown.name);
  if (tie && tie.separator !== ':') words.push(quote(tie.separator.replace('\0', ''), 'zsh'));
  return words.join(' ');
}
